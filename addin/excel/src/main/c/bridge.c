#include "bridge.h"

#include <stdlib.h>
#include <windows.h>

#include "java.h"
#include "loader.h"
#include "natives.h"
#include "topics.h"

/* Set once, before Java counts as running. */
static struct {
  jclass class;
  jmethodID open, bind, call, start, event, command;
} java;

/* Marks a number that needs no freeing, in bytes that a number does not use. */
enum { ON_DESK = 1 };

static Stamp stamp;

/* The table that Excel has or will have. Whichever thread first has one sets it. */
static const Table *volatile registered;

static const Table *settle_on(const Table *table) {
  InterlockedCompareExchangePointer((void *volatile *)&registered, (void *)table, NULL);
  return registered;
}

static jmethodID method(JNIEnv *env, jclass class, const char *name, const char *signature) {
  return (*env)->ExceptionCheck(env) ? NULL
                                     : (*env)->GetStaticMethodID(env, class, name, signature);
}

static bool load_class(JNIEnv *env, const wchar_t *folder, Text *problem) {
  jclass class = loader_load(env, folder, "halley.excel.Bridge", problem);
  if (!class) {
    return false;
  }
  natives_register(env, class);
  java.open = method(env, class, "open", "(Ljava/lang/String;)[B");
  java.bind = method(env, class, "bind", "(Ljava/nio/ByteBuffer;)V");
  java.call = method(env, class, "call", "(ILjava/nio/ByteBuffer;I)[B");
  java.start = method(env, class, "start", "(Ljava/nio/ByteBuffer;IIJ)J");
  java.event = method(env, class, "event", "(IJ)Z");
  java.command = method(env, class, "command", "(Ljava/nio/ByteBuffer;I)V");
  java.class = loader_failed(env, problem) ? NULL : (*env)->NewGlobalRef(env, class);
  return java.class != NULL;
}

static const Table *current_table(JNIEnv *env, const wchar_t *folder) {
  jstring home = (*env)->NewString(env, folder, (jsize)wcslen(folder));
  jbyteArray rows = home ? (*env)->CallStaticObjectMethod(env, java.class, java.open, home) : NULL;
  jbyte *bytes = (*env)->ExceptionCheck(env) ? NULL : (*env)->GetByteArrayElements(env, rows, NULL);
  if (!bytes) {
    return NULL;
  }
  const Table *table = table_of(stamp, (uint8_t *)bytes, (size_t)(*env)->GetArrayLength(env, rows));
  (*env)->ReleaseByteArrayElements(env, rows, bytes, JNI_ABORT);
  return table;
}

/* Java binds the registered functions by their names, so even an outdated table cannot call the
 * wrong one. */
static bool connect_java(JNIEnv *env, const wchar_t *folder, Text *problem) {
  const Table *current = load_class(env, folder, problem) ? current_table(env, folder) : NULL;
  if (current) {
    const Table *table = settle_on(current);
    if (table == current || !table_equals(table, current)) {
      table_store(current);
    }
    jobject view = (*env)->NewDirectByteBuffer(env, (void *)table->bytes, (jlong)table->size);
    if (view) {
      (*env)->CallStaticVoidMethod(env, java.class, java.bind, view);
    }
  }
  return !loader_failed(env, problem) && current;
}

static void release_cells(void) {
  waiting_close();
  topics_wake_all();
}

const Table *bridge_open(const wchar_t *folder) {
  static bool was_opened;
  if (!was_opened) {
    was_opened = true;
    stamp = table_stamp(folder);
    settle_on(table_stored(folder, stamp));
    java_start(folder, connect_java, release_cells);
  }
  /* A workbook that opens with Excel may use a new extension, whose functions only Java can tell.
   */
  return registered || java_await() ? registered : settle_on(table_shipped(folder));
}

Wire bridge_request(void) {
  Desk *desk = java_await() ? java_desk() : NULL;
  return desk ? (Wire){.bytes = desk->bytes, .capacity = sizeof desk->bytes, .borrowed = true}
              : (Wire){.failed = true};
}

/* One call of Java's, and what it gave. */
typedef struct {
  Desk *desk;
  const Wire *request;
  int function, way;
  uint64_t subject;
  XlValue *value;
  uint64_t number;
} Message;

/* Java reads the request where it lies, and is done with it when the call returns. */
static jobject view_of(JNIEnv *env, const Wire *request) {
  return (*env)->NewDirectByteBuffer(env, request->bytes, (jlong)request->size);
}

static jobject view_of_desk(JNIEnv *env, Desk *desk) {
  if (!desk->view) {
    jobject view = (*env)->NewDirectByteBuffer(env, desk->bytes, sizeof desk->bytes);
    desk->view = view ? (*env)->NewGlobalRef(env, view) : NULL;
    (*env)->DeleteLocalRef(env, view);
  }
  return desk->view;
}

static void send_call(JNIEnv *env, void *data) {
  Message *message = data;
  const Wire *request = message->request;
  jobject view = request->borrowed ? view_of_desk(env, message->desk) : view_of(env, request);
  if (view) {
    jvalue arguments[] = {{.i = message->function}, {.l = view}, {.i = (jint)request->size}};
    jbyteArray reply = (*env)->CallStaticObjectMethodA(env, java.class, java.call, arguments);
    message->number = !reply;
    if (reply) {
      message->value = natives_decode(env, reply);
      (*env)->DeleteLocalRef(env, reply);
    }
  }
  if (!request->borrowed) {
    (*env)->DeleteLocalRef(env, view);
  }
}

XlValue *bridge_call(int function, const Wire *request) {
  Message message = {.desk = java_desk(), .request = request, .function = function};
  bool ended = !request->failed && java_run(message.desk, send_call, &message);
  if (!ended || !message.number) {
    return message.value;
  }
  /* With no array for a reply, Java has written a tag and one number over the request. */
  XlValue *number = &message.desk->number;
  *number = (XlValue){.as.big.size = ON_DESK, .type = XL_NUM};
  memcpy(&number->as.number, request->bytes + 1, sizeof(double));
  return number;
}

void bridge_free(XlValue *result) {
  if (xl_type(result) != XL_NUM || result->as.big.size != ON_DESK) {
    free(result);
  }
}

static void send_start(JNIEnv *env, void *data) {
  Message *message = data;
  jobject view = view_of(env, message->request);
  if (view) {
    message->number =
        (uint64_t)(*env)->CallStaticLongMethod(env, java.class, java.start, view, message->function,
                                               message->way, (jlong)message->subject);
    (*env)->DeleteLocalRef(env, view);
  }
}

uint64_t bridge_start(int function, const Wire *request, Way way, Waiter *waiter) {
  Message message = {
      .request = request, .function = function, .way = way, .subject = (uintptr_t)waiter};
  bool started = !request->failed && java_run(java_desk(), send_start, &message);
  /* After a crash, `waiting_close` answers it. */
  if (started ? message.number != 0 : java_state() != JAVA_CRASHED) {
    waiting_answer(waiter, NULL);
  }
  return started ? message.number : 0;
}

static void send_command(JNIEnv *env, void *data) {
  Message *message = data;
  jobject view = view_of(env, message->request);
  if (view) {
    (*env)->CallStaticVoidMethod(env, java.class, java.command, view, message->function);
    (*env)->DeleteLocalRef(env, view);
  }
}

void bridge_command(int item, const Wire *active_cell) {
  if (active_cell->bytes) {
    java_run(java_desk(), send_command, &(Message){.request = active_cell, .function = item});
  }
}

static void send_event(JNIEnv *env, void *data) {
  Message *message = data;
  message->number = (*env)->CallStaticBooleanMethod(env, java.class, java.event, message->function,
                                                    (jlong)message->subject);
}

bool bridge_event(Event event, uint64_t subject) {
  Message message = {.function = event, .subject = subject};
  return java_run(java_desk(), send_event, &message) && message.number;
}
