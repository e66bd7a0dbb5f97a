#include "jvm.h"

#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#include "locate.h"

enum { MESSAGE_ROOM = 400 };

typedef jint(JNICALL *CreateVm)(JavaVM **, void **, void *);
typedef jint(JNICALL *CreatedVms)(JavaVM **, jsize, jsize *);

/* The one attempt that a process gets. Its thread may outlive the call, so this is static. */
static struct {
  CreateVm create;
  char heap_option[32];
  HANDLE settled;
  JavaVM *volatile vm;
  char output[MESSAGE_ROOM];
} start;

static jint JNICALL keep_output(FILE *stream, const char *format, va_list arguments) {
  (void)stream;
  if (!start.vm) {
    size_t used = strlen(start.output);
    _vsnprintf(start.output + used, MESSAGE_ROOM - 1 - used, format, arguments);
  }
  return 0;
}

/* A JVM that cannot start ends the process. Stopping its thread here for good saves Excel. */
static void JNICALL hold_on_abort(void) {
  if (!start.vm) {
    SetEvent(start.settled);
    Sleep(INFINITE);
  }
}

static void JNICALL hold_on_exit(jint status) {
  (void)status;
  hold_on_abort();
}

static DWORD WINAPI create_vm(void *unused) {
  (void)unused;
  JavaVMOption options[] = {{"vfprintf", (void *)keep_output},
                            {"abort", (void *)hold_on_abort},
                            {"exit", (void *)hold_on_exit},
                            {"-Xrs", NULL},
                            {"-XX:-UsePerfData", NULL},
                            {JAVA_VECTORS, NULL},
                            /* These two undo what JAVA_TOOL_OPTIONS may have asked for. */
                            {"-XX:-ExitOnOutOfMemoryError", NULL},
                            {"-XX:-CrashOnOutOfMemoryError", NULL},
                            {start.heap_option, NULL}};
  JavaVMInitArgs arguments = {JNI_VERSION_10, (jint)ARRAYSIZE(options) - !start.heap_option[0],
                              options, JNI_TRUE};
  JavaVM *vm;
  void *env;
  if (start.create(&vm, &env, &arguments) == JNI_OK) {
    (*vm)->DetachCurrentThread(vm);
    start.vm = vm;
  }
  SetEvent(start.settled);
  return 0;
}

static HMODULE load(const wchar_t *home, const wchar_t *file) {
  return LoadLibraryExW(text_of(L"%ls\\bin\\%ls", home, file).chars, NULL,
                        LOAD_WITH_ALTERED_SEARCH_PATH);
}

static HMODULE load_jvm(const wchar_t *home) {
  /* jvm.dll needs the C runtime that lies one folder above it, where Windows does not look. */
  static const wchar_t *const RUNTIME[] = {L"vcruntime140.dll", L"vcruntime140_1.dll",
                                           L"msvcp140.dll"};
  for (size_t i = 0; i < ARRAYSIZE(RUNTIME); i++) {
    if (!GetModuleHandleW(RUNTIME[i])) {
      load(home, RUNTIME[i]);
    }
  }
  HMODULE jvm = load(home, L"server\\jvm.dll");
  jvm = jvm ? jvm : load(home, L"client\\jvm.dll");
  /* A compressed runtime looks for zip.dll on the search path alone, and crashes without it. */
  if (jvm) {
    load(home, L"zip.dll");
  }
  return jvm;
}

static JavaVM *create(HMODULE library, long heap_mb, Text *problem) {
  if (!start.settled) {
    start.create = (CreateVm)(void *)GetProcAddress(library, "JNI_CreateJavaVM");
    if (heap_mb > 0) {
      _snprintf(start.heap_option, sizeof start.heap_option - 1, "-Xmx%ldm", heap_mb);
    }
    start.settled = CreateEventW(NULL, TRUE, FALSE, NULL);
    HANDLE thread =
        start.create && start.settled ? CreateThread(NULL, 0, create_vm, NULL, 0, NULL) : NULL;
    if (thread) {
      WaitForSingleObject(start.settled, INFINITE);
      CloseHandle(thread);
    }
  }
  if (!start.vm) {
    *problem = text_of(L"Java did not start; mend the cause and restart Excel. %hs", start.output);
  }
  return start.vm;
}

static JavaVM *running_vm(HMODULE library) {
  CreatedVms created = (CreatedVms)(void *)GetProcAddress(library, "JNI_GetCreatedJavaVMs");
  JavaVM *vm = NULL;
  jsize count = 0;
  return created && created(&vm, 1, &count) == JNI_OK && count > 0 ? vm : NULL;
}

JavaVM *jvm_obtain(const wchar_t *folder, Text *problem) {
  /* A process holds one JVM at most, so one that another add-in loaded is the one to use. */
  HMODULE library = GetModuleHandleW(L"jvm.dll");
  bool failed_before = start.settled && !start.vm;
  JavaVM *running = library && !failed_before ? running_vm(library) : NULL;
  if (running) {
    return running;
  }

  Text home;
  JavaSettings settings;
  if (!locate_settings(&settings, problem)) {
    return NULL;
  }
  if (!library) {
    if (!locate_java(folder, settings.java.chars, &home, problem)) {
      return NULL;
    }
    library = load_jvm(home.chars);
    if (!library) {
      *problem = text_of(L"Windows could not load the Java in %ls (error %lu).", home.chars,
                         GetLastError());
      return NULL;
    }
  }
  return create(library, settings.heap_mb, problem);
}
