/* Starts a JVM in this process, or joins the one that is there. */
#ifndef HALLEY_JVM_H
#define HALLEY_JVM_H

#include <jni.h>

#include "text.h"

/* Returns the JVM, or NULL with the reason in `problem`. `folder` is where the add-in lies. A
 * process gets one try. A JVM that this started calls `on_end` before it ends the process, on the
 * thread that met the fault. */
JavaVM *jvm_obtain(const wchar_t *folder, void (*on_end)(void), Text *problem);

#endif
