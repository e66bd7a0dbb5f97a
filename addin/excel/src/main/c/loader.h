/* Loads the add-in's jars. */
#ifndef HALLEY_LOADER_H
#define HALLEY_LOADER_H

#include <jni.h>

#include "text.h"

/* Loads a class from the jars in `folder`\lib. Returns a local reference, or NULL with `problem`.
 */
jclass loader_load(JNIEnv *env, const wchar_t *folder, const char *name, Text *problem);

/* If a Java exception is pending, clears it, describes it in `problem` and returns true. */
bool loader_failed(JNIEnv *env, Text *problem);

#endif
