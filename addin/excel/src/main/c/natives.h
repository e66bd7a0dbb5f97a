/* The native methods of halley.excel.Bridge. */
#ifndef HALLEY_NATIVES_H
#define HALLEY_NATIVES_H

#include <jni.h>

#include "xloper.h"

void natives_register(JNIEnv *env, jclass class);

/* Returns the value in a reply of Java's for free(), or NULL. */
XlValue *natives_decode(JNIEnv *env, jbyteArray reply);

#endif
