#include "java.h"

#include <stdlib.h>
#include <windows.h>

#include "excel.h"
#include "jvm.h"
#include "report.h"

enum { MILLISECONDS_BETWEEN_LOOKS = 100 };

static struct {
  Text folder;
  JavaConnect connect;
  void (*on_crash)(void);
  HANDLE settled;
  JavaVM *vm;
  DWORD desks;
  volatile LONG state;
  /* Each is written before the state that it explains. */
  Text not_started, crashed;
} java = {.desks = TLS_OUT_OF_INDEXES};

JavaState java_state(void) {
  return java.state;
}

const wchar_t *java_problem(void) {
  return java.state == JAVA_CRASHED ? java.crashed.chars : java.not_started.chars;
}

static DWORD WINAPI tell_of_crash(void *unused) {
  (void)unused;
  java.on_crash();
  report_in_log(L"Java crashed in Excel; see the newest java-crash file beside this log");
  report_in_window(java.crashed.chars);
  return 0;
}

/* When this returns, Java ends the process. So a thread of Excel's leaves by its landing, and one
 * of Java's stays. */
static void survive_crash(void) {
  Desk *desk = TlsGetValue(java.desks);
  if (desk && !desk->landing) {
    report_in_log(L"Excel crashed during a command of Halley's");
    return;
  }
  if (InterlockedExchange(&java.state, JAVA_CRASHED) != JAVA_CRASHED) {
    SetEvent(java.settled);
    HANDLE thread = CreateThread(NULL, 0, tell_of_crash, NULL, 0, NULL);
    if (thread) {
      CloseHandle(thread);
    } else {
      tell_of_crash(NULL);
    }
  }
  if (desk) {
    __builtin_longjmp(desk->landing, 1);
  }
  Sleep(INFINITE);
}

static void settle(bool runs, const wchar_t *problem) {
  if (!runs) {
    java.not_started = text_of(L"Halley cannot start. %ls", problem);
    report_in_log(java.not_started.chars);
  }
  InterlockedCompareExchange(&java.state, runs ? JAVA_RUNNING : JAVA_NOT_STARTED, JAVA_STARTING);
  SetEvent(java.settled);
}

static DWORD WINAPI start(void *unused) {
  (void)unused;
  java.crashed = text_of(
      L"Halley's Java has crashed, so Halley's functions give #VALUE! until Excel is restarted. "
      L"Save your work "
      L"under a new name. If Excel does not respond, end it in Task Manager. The log and the "
      L"report of the crash are in %ls.",
      report_folder().chars);
  Text problem;
  JNIEnv *env;
  bool runs = false;
  JavaVM *vm = java.vm = jvm_obtain(java.folder.chars, survive_crash, &problem);
  if (vm) {
    problem = text_of(L"Java ran out of memory.");
    if ((*vm)->AttachCurrentThreadAsDaemon(vm, (void **)&env, NULL) == JNI_OK) {
      runs = java.connect(env, java.folder.chars, &problem);
      (*vm)->DetachCurrentThread(vm);
    }
  }
  settle(runs, problem.chars);
  return 0;
}

void java_start(const wchar_t *folder, JavaConnect connect, void (*on_crash)(void)) {
  java.folder = text_of(L"%ls", folder);
  java.connect = connect;
  java.on_crash = on_crash;
  java.desks = TlsAlloc();
  java.settled = CreateEventW(NULL, TRUE, FALSE, NULL);
  HANDLE thread = java.settled && java.desks != TLS_OUT_OF_INDEXES
                      ? CreateThread(NULL, 0, start, NULL, 0, NULL)
                      : NULL;
  if (thread) {
    CloseHandle(thread);
  } else {
    settle(false, L"Windows has no thread left for it.");
  }
}

bool java_await(void) {
  while (java.state == JAVA_STARTING && !excel_escape_pressed()) {
    WaitForSingleObject(java.settled, MILLISECONDS_BETWEEN_LOOKS);
  }
  return java.state == JAVA_RUNNING;
}

Desk *java_desk(void) {
  if (java.state != JAVA_RUNNING) {
    return NULL;
  }
  Desk *desk = TlsGetValue(java.desks);
  if (!desk) {
    desk = calloc(1, sizeof *desk);
    TlsSetValue(java.desks, desk);
  }
  return desk;
}

/* Threads are never detached: that would have to run under the loader lock, where it can deadlock.
 */
static bool attach_and_run(void (*work)(JNIEnv *, void *), void *data) {
  JavaVM *vm = java.vm;
  JNIEnv *env;
  if ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_6) != JNI_OK &&
      (*vm)->AttachCurrentThreadAsDaemon(vm, (void **)&env, NULL) != JNI_OK) {
    return false;
  }
  work(env, data);
  bool threw = (*env)->ExceptionCheck(env);
  if (threw) {
    (*env)->ExceptionClear(env);
  }
  return !threw;
}

/* The C library's longjmp would unwind through Java's frames, which it cannot read. */
bool java_run(Desk *desk, void (*work)(JNIEnv *, void *), void *data) {
  void *landing[5];
  if (!desk || java.state != JAVA_RUNNING) {
    return false;
  }
  void **outer = desk->landing;
  bool ended = false;
  if (!__builtin_setjmp(landing)) {
    desk->landing = landing;
    ended = attach_and_run(work, data);
  }
  desk->landing = outer;
  return ended;
}

void **java_step_out(void) {
  Desk *desk = TlsGetValue(java.desks);
  void **landing = desk->landing;
  desk->landing = NULL;
  return landing;
}

void java_step_in(void **landing) {
  if (java.state == JAVA_CRASHED) {
    __builtin_longjmp(landing, 1);
  }
  ((Desk *)TlsGetValue(java.desks))->landing = landing;
}
