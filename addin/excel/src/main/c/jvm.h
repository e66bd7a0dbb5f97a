/* Starts a JVM in this process, or joins the one that is there. */
#ifndef HALLEY_JVM_H
#define HALLEY_JVM_H

#include <jni.h>

#include "text.h"

/* Returns the JVM, or NULL with the reason in `problem`. `folder` is where the add-in lies. */
JavaVM *jvm_obtain(const wchar_t *folder, Text *problem);

#endif
