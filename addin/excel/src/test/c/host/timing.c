/* For benchmarks: a call through the XLL, beside a bare JNI round trip in the same Java. */
#include <jni.h>

#include "host.h"

enum { ROUNDS = 40, CALLS = 50000, BYTES = 64 };

static double nanos(void) {
  LARGE_INTEGER count, frequency;
  QueryPerformanceCounter(&count);
  QueryPerformanceFrequency(&frequency);
  return 1e9 * (double)count.QuadPart / (double)frequency.QuadPart;
}

/* Hands an array to a method that returns it, and reads it back. */
static void round_trips(JNIEnv *env) {
  jclass class = (*env)->FindClass(env, "java/util/Objects");
  jmethodID echo = (*env)->GetStaticMethodID(env, class, "requireNonNull",
                                             "(Ljava/lang/Object;)Ljava/lang/Object;");
  jbyte bytes[BYTES] = {0};
  for (int i = 0; i < CALLS; i++) {
    jbyteArray sent = (*env)->NewByteArray(env, BYTES);
    (*env)->SetByteArrayRegion(env, sent, 0, BYTES, bytes);
    jbyteArray back = (*env)->CallStaticObjectMethod(env, class, echo, sent);
    (*env)->GetByteArrayRegion(env, back, 0, BYTES, bytes);
    (*env)->DeleteLocalRef(env, sent);
    (*env)->DeleteLocalRef(env, back);
  }
}

/* Prints the best time of each, in nanoseconds. */
void time_function(const Formula *formula) {
  jint(JNICALL * created)(JavaVM **, jsize, jsize *) =
      (void *)GetProcAddress(GetModuleHandleW(L"jvm.dll"), "JNI_GetCreatedJavaVMs");
  JavaVM *vm;
  JNIEnv *env;
  jsize count;
  REQUIRE(created && created(&vm, 1, &count) == JNI_OK &&
              (*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_6) == JNI_OK,
          "no Java runs on this thread");
  double call = 1e18, bare = 1e18;
  for (int round = 0; round < ROUNDS; round++) {
    double start = nanos();
    for (int32_t row = 0; row < CALLS; row++) {
      call_unchecked(formula, row);
    }
    double middle = nanos();
    round_trips(env);
    double end = nanos();
    call = min(call, middle - start);
    bare = min(bare, end - middle);
  }
  printf("times %.0f %.0f\n", call / CALLS, bare / CALLS);
}

/* Prints the time that xlAutoOpen takes, in microseconds. */
void time_opening(void) {
  double start = nanos();
  run_command("xlAutoOpen");
  printf("opened %.0f\n", (nanos() - start) / 1000);
}
