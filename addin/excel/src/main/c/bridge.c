#include "bridge.h"

#include <stdlib.h>
#include <windows.h>

#include <shellapi.h>

#include "excel.h"
#include "jvm.h"
#include "loader.h"

static JavaVM *vm;

/* Set once, on Excel's main thread, before any function is registered. */
static struct {
  jclass class;
  jmethodID registrations, call, start, event, command;
} java;

/* A thread's room for small requests, and for a reply that is one number. It is never freed. */
typedef struct {
  jobject view;
  uint8_t bytes[1024];
} Desk;

static DWORD desks = TLS_OUT_OF_INDEXES;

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
    values[i] = decode(env, (*env)->GetObjectArrayElement(env, given, i));
    operands[i] = values[i] ? values[i] : &OMITTED;
  }
  Wire reply = {.failed = !excel_call(function, &result, count, operands)};
  wire_put_value(&reply, &result);
  excel_free(&result);
  for (int i = 0; i < count; i++) {
    free(values[i]);
  }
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

static jmethodID method(JNIEnv *env, jclass class, const char *name, const char *signature) {
  return (*env)->ExceptionCheck(env) ? NULL
                                     : (*env)->GetStaticMethodID(env, class, name, signature);
}

static void connect_class(JNIEnv *env, const wchar_t *folder, Text *problem) {
  static const JNINativeMethod NATIVES[] = {
      {"deliver", "(JI[B)J", (void *)deliver},
      {"release", "(J)V", (void *)release},
      {"escapePressed", "()Z", (void *)escape_pressed},
      {"caller", "()[B", (void *)caller},
      {"callExcel", "(I[[B)[B", (void *)call_excel},
      {"openFile", "(Ljava/lang/String;)Z", (void *)open_file}};
  jclass class = loader_load(env, folder, "halley.excel.Bridge", problem);
  if (!class) {
    return;
  }
  (*env)->RegisterNatives(env, class, NATIVES, sizeof NATIVES / sizeof *NATIVES);
  java.registrations = method(env, class, "registrations", "(Ljava/lang/String;)[B");
  java.call = method(env, class, "call", "(ILjava/nio/ByteBuffer;IZ)[B");
  java.start = method(env, class, "start", "(ILjava/nio/ByteBuffer;ZJI)V");
  java.event = method(env, class, "event", "(I)V");
  java.command = method(env, class, "command", "(ILjava/nio/ByteBuffer;)V");
  if (!loader_failed(env, problem)) {
    desks = TlsAlloc();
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
  jstring home = java.class ? (*env)->NewString(env, folder, (jsize)wcslen(folder)) : NULL;
  XlValue *rows =
      home ? decode(env, (*env)->CallStaticObjectMethod(env, java.class, java.registrations, home))
           : NULL;
  loader_failed(env, problem);
  leave(env);
  return rows;
}

/* Java reads the request where it lies, and is done with it when the call returns. */
static jobject view_of(JNIEnv *env, const Wire *request) {
  return (*env)->NewDirectByteBuffer(env, request->bytes, (jlong)request->size);
}

static Desk *new_desk(void) {
  JNIEnv *env = enter();
  if (!env) {
    return NULL;
  }
  Desk *desk = calloc(1, sizeof *desk);
  jobject view = desk ? (*env)->NewDirectByteBuffer(env, desk->bytes, sizeof desk->bytes) : NULL;
  view = view ? (*env)->NewGlobalRef(env, view) : NULL;
  leave(env);
  if (!view || !TlsSetValue(desks, desk)) {
    free(desk);
    return NULL;
  }
  desk->view = view;
  return desk;
}

Wire bridge_request(void) {
  Desk *desk = TlsGetValue(desks);
  desk = desk ? desk : new_desk();
  return desk ? (Wire){.bytes = desk->bytes, .capacity = sizeof desk->bytes, .borrowed = true}
              : (Wire){.failed = true};
}

/* With no array for a reply, Java has written one number over the request. */
static XlValue *call_java(JNIEnv *env, jobject view, int function, const Wire *request,
                          bool preview) {
  jbyteArray reply = (*env)->CallStaticObjectMethod(env, java.class, java.call, function, view,
                                                    (jint)request->size, preview);
  if (!reply && !(*env)->ExceptionCheck(env)) {
    return wire_read_value(request->bytes, request->size);
  }
  XlValue *value = decode(env, reply);
  (*env)->ExceptionClear(env);
  (*env)->DeleteLocalRef(env, reply);
  return value;
}

XlValue *bridge_call(int function, const Wire *request, bool preview) {
  JNIEnv *env;
  if (request->borrowed && !request->failed &&
      (*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_6) == JNI_OK) {
    return call_java(env, ((const Desk *)TlsGetValue(desks))->view, function, request, preview);
  }
  env = request->failed ? NULL : enter();
  if (!env) {
    return NULL;
  }
  jobject view = view_of(env, request);
  XlValue *value = view ? call_java(env, view, function, request, preview) : NULL;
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

void bridge_command(int item, const Wire *active_cell) {
  JNIEnv *env = java.class && active_cell->bytes ? enter() : NULL;
  if (env) {
    jobject view = view_of(env, active_cell);
    if (view) {
      (*env)->CallStaticVoidMethod(env, java.class, java.command, item, view);
    }
    leave(env);
  }
}

void bridge_event(Event event) {
  JNIEnv *env = java.class ? enter() : NULL;
  if (env) {
    (*env)->CallStaticVoidMethod(env, java.class, java.event, (jint)event);
    leave(env);
  }
}
