/* The Windows half of jni.h, which a JDK for another system does not ship. */
#ifndef HALLEY_JNI_MD_H
#define HALLEY_JNI_MD_H

#include <stdint.h>

#define JNIEXPORT __declspec(dllexport)
#define JNIIMPORT __declspec(dllimport)
#define JNICALL __stdcall

typedef int32_t jint;
typedef int64_t jlong;
typedef int8_t jbyte;

#endif
