#include "natives.h"

#include <stdlib.h>
#include <windows.h>

#include <shellapi.h>

#include "excel.h"
#include "java.h"
#include "topics.h"
#include "waiting.h"

XlValue *natives_decode(JNIEnv *env, jbyteArray reply) {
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

static jlong JNICALL deliver(JNIEnv *env, jclass class, jlong waiter, jbyteArray reply) {
  (void)class;
  return (jlong)(uintptr_t)waiting_answer((Waiter *)(uintptr_t)waiter, natives_decode(env, reply));
}

static void JNICALL abandon(JNIEnv *env, jclass class, jlong waiter) {
  (void)env, (void)class;
  waiting_abandon((Waiter *)(uintptr_t)waiter);
}

static void JNICALL release(JNIEnv *env, jclass class, jlong value) {
  (void)env, (void)class;
  free((void *)(uintptr_t)value);
}

static void JNICALL wake(JNIEnv *env, jclass class, jlong topic) {
  (void)env, (void)class;
  topics_wake((uint64_t)topic);
}

static jboolean JNICALL escape_pressed(JNIEnv *env, jclass class) {
  (void)env, (void)class;
  void **landing = java_step_out();
  bool pressed = excel_escape_pressed();
  java_step_in(landing);
  return pressed;
}

/* Returns what a wire holds, and releases it. */
static jbyteArray to_java(JNIEnv *env, Wire *wire) {
  jbyteArray bytes = wire->failed ? NULL : (*env)->NewByteArray(env, (jsize)wire->size);
  if (bytes) {
    (*env)->SetByteArrayRegion(env, bytes, 0, (jsize)wire->size, (const jbyte *)wire->bytes);
  }
  wire_release(wire);
  return bytes;
}

static jbyteArray JNICALL caller(JNIEnv *env, jclass class) {
  (void)class;
  Wire place = {0};
  excel_put_caller(&place);
  return to_java(env, &place);
}

/* Lets the menu, which is written in Java, call Excel. A null operand is an omitted one. */
static jbyteArray JNICALL call_excel(JNIEnv *env, jclass class, jint function, jobjectArray given) {
  (void)class;
  static const XlValue OMITTED = {.type = XL_MISSING};
  enum { MOST_OPERANDS = 8 };
  XlValue *values[MOST_OPERANDS], result;
  const XlValue *operands[MOST_OPERANDS];
  int count = min((*env)->GetArrayLength(env, given), MOST_OPERANDS);
  for (int i = 0; i < count; i++) {
    values[i] = natives_decode(env, (*env)->GetObjectArrayElement(env, given, i));
    operands[i] = values[i] ? values[i] : &OMITTED;
  }
  void **landing = java_step_out();
  Wire reply = {.failed = !excel_call(function, &result, count, operands)};
  wire_put_value(&reply, &result);
  excel_free(&result);
  for (int i = 0; i < count; i++) {
    free(values[i]);
  }
  java_step_in(landing);
  return to_java(env, &reply);
}

static jboolean JNICALL open_file(JNIEnv *env, jclass class, jstring path) {
  (void)class;
  enum { LAST_FAILURE = 32 };
  Text name = {0};
  (*env)->GetStringRegion(env, path, 0, min((*env)->GetStringLength(env, path), TEXT_ROOM - 1),
                          name.chars);
  return (INT_PTR)ShellExecuteW(NULL, L"open", name.chars, NULL, NULL, SW_SHOWNORMAL) >
         LAST_FAILURE;
}

void natives_register(JNIEnv *env, jclass class) {
  static const JNINativeMethod NATIVES[] = {
      {"deliver", "(J[B)J", (void *)deliver},
      {"abandon", "(J)V", (void *)abandon},
      {"release", "(J)V", (void *)release},
      {"wake", "(J)V", (void *)wake},
      {"escapePressed", "()Z", (void *)escape_pressed},
      {"caller", "()[B", (void *)caller},
      {"callExcel", "(I[[B)[B", (void *)call_excel},
      {"openFile", "(Ljava/lang/String;)Z", (void *)open_file}};
  (*env)->RegisterNatives(env, class, NATIVES, ARRAYSIZE(NATIVES));
}
