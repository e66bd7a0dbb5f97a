/* An extension's native library that crashes Java from within, so that no other thread of Java's
 * can be relied on. */
#include <jni.h>

__declspec(dllexport) jint JNICALL JNI_OnLoad(JavaVM *vm, void *unused) {
  JNIEnv *env;
  (void)unused;
  (*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_6);
  return (*env)->GetArrayLength(env, (jarray)8);
}
