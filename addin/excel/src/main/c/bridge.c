#include "bridge.h"

#include <stdlib.h>

#include "excel.h"
#include "jvm.h"
#include "loader.h"

static JavaVM *vm;

/* Set once, on Excel's main thread, before any function is registered. */
static struct {
  jclass class;
  jmethodID registrations, call, start, calculation_over;
} java;

/* Joins this thread to the JVM and opens a frame for local references; `leave` closes it. Threads
 * are never detached: that would have to run under the loader lock, where it can deadlock. */
static JNIEnv *enter(void) {
  JNIEnv *env = NULL;
  if (!vm || ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_6) != JNI_OK &&
              (*vm)->AttachCurrentThreadAsDaemon(vm, (void **)&env, NULL) != JNI_OK)) {
    return NULL;
  }
  if ((*env)->PushLocalFrame(env, 32) != JNI_OK) {
    (*env)->ExceptionClear(env);
    return NULL;
  }
  return env;
}

/* Returns whether Java ended without an exception. */
static bool leave(JNIEnv *env) {
  bool clean = !(*env)->ExceptionCheck(env);
  (*env)->ExceptionClear(env);
  (*env)->PopLocalFrame(env, NULL);
  return clean;
}

static XlValue *decode(JNIEnv *env, jbyteArray reply) {
  if ((*env)->ExceptionCheck(env) || !reply) {
    return NULL;
  }
  jsize size = (*env)->GetArrayLength(env, reply);
  uint8_t *bytes = (*env)->GetPrimitiveArrayCritical(env, reply, NULL);
  if (!bytes) {
    return NULL;
  }
  XlValue *value = wire_read_value(bytes, (size_t)size);
  (*env)->ReleasePrimitiveArrayCritical(env, reply, bytes, JNI_ABORT);
  return value;
}

/* The value carries no ownership flag and outlives this call: Java releases it when the calculation
 * ends, since Excel may read it late. A refusal is normal after a cancel. */
static jlong JNICALL deliver(JNIEnv *env, jclass class, jlong handle, jint size, jbyteArray reply) {
  (void)class;
  XlValue *value = decode(env, reply);
  XlValue waiting = {.as.big = {(uintptr_t)handle, size}, .type = XL_BIGDATA};
  excel_answer(&waiting, value ? value : &EXCEL_FAILURE);
  return (jlong)(uintptr_t)value;
}

static void JNICALL release(JNIEnv *env, jclass class, jlong value) {
  (void)env, (void)class;
  free((void *)(uintptr_t)value);
}

static jboolean JNICALL escape_pressed(JNIEnv *env, jclass class) {
  (void)env, (void)class;
  return excel_escape_pressed();
}

static jmethodID method(JNIEnv *env, jclass class, const char *name, const char *signature) {
  return (*env)->ExceptionCheck(env) ? NULL
                                     : (*env)->GetStaticMethodID(env, class, name, signature);
}

static void connect_class(JNIEnv *env, const wchar_t *folder, Text *problem) {
  static const JNINativeMethod NATIVES[] = {{"deliver", "(JI[B)J", (void *)deliver},
                                            {"release", "(J)V", (void *)release},
                                            {"escapePressed", "()Z", (void *)escape_pressed}};
  jclass class = loader_load(env, folder, "halley.excel.Bridge", problem);
  if (!class) {
    return;
  }
  (*env)->RegisterNatives(env, class, NATIVES, sizeof NATIVES / sizeof *NATIVES);
  java.registrations = method(env, class, "registrations", "()[B");
  java.call = method(env, class, "call", "(ILjava/nio/ByteBuffer;Z)[B");
  java.start = method(env, class, "start", "(ILjava/nio/ByteBuffer;ZJI)V");
  java.calculation_over = method(env, class, "calculationOver", "(Z)V");
  if (!loader_failed(env, problem)) {
    java.class = (*env)->NewGlobalRef(env, class);
  }
}

XlValue *bridge_open(const wchar_t *folder, Text *problem) {
  *problem = text_of(L"Java ran out of memory.");
  vm = vm ? vm : jvm_obtain(folder, problem);
  JNIEnv *env = enter();
  if (!env) {
    return NULL;
  }
  if (!java.class) {
    connect_class(env, folder, problem);
  }
  XlValue *rows =
      java.class ? decode(env, (*env)->CallStaticObjectMethod(env, java.class, java.registrations))
                 : NULL;
  loader_failed(env, problem);
  leave(env);
  return rows;
}

/* Java reads the request where it lies, and is done with it when the call returns. */
static jobject view_of(JNIEnv *env, const Wire *request) {
  return (*env)->NewDirectByteBuffer(env, request->bytes, (jlong)request->size);
}

XlValue *bridge_call(int function, const Wire *request, bool preview) {
  JNIEnv *env = request->failed ? NULL : enter();
  if (!env) {
    return NULL;
  }
  jobject view = view_of(env, request);
  XlValue *value = view ? decode(env, (*env)->CallStaticObjectMethod(env, java.class, java.call,
                                                                     function, view, preview))
                        : NULL;
  leave(env);
  return value;
}

bool bridge_start(int function, const Wire *request, bool preview, const XlValue *handle) {
  JNIEnv *env = request->failed ? NULL : enter();
  if (!env) {
    return false;
  }
  jobject view = view_of(env, request);
  if (view) {
    (*env)->CallStaticVoidMethod(env, java.class, java.start, function, view, preview,
                                 (jlong)handle->as.big.handle, handle->as.big.size);
  }
  return leave(env) && view;
}

void bridge_calculation_over(bool cancelled) {
  JNIEnv *env = java.class ? enter() : NULL;
  if (env) {
    (*env)->CallStaticVoidMethod(env, java.class, java.calculation_over, cancelled);
    leave(env);
  }
}
