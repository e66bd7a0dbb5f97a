#include "jvm.h"

#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#include "locate.h"
#include "report.h"

enum { MESSAGE_ROOM = 400 };

typedef jint(JNICALL *CreateVm)(JavaVM **, void **, void *);
typedef jint(JNICALL *CreatedVms)(JavaVM **, jsize, jsize *);

/* The one attempt that a process gets. Its thread may outlive the call, so this is static. */
static struct {
  CreateVm create;
  void (*on_end)(void);
  char heap_option[32], crash_option[2 * TEXT_ROOM];
  HANDLE settled;
  JavaVM *volatile vm;
  volatile jint status;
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
static void JNICALL on_abort(void) {
  if (!start.vm) {
    SetEvent(start.settled);
    Sleep(INFINITE);
  }
  start.on_end();
}

static void JNICALL on_exit_status(jint status) {
  (void)status;
  on_abort();
}

static DWORD WINAPI tell_of_exit(void *unused) {
  (void)unused;
  report_in_log(L"An extension called System.exit, which was refused");
  report_in_window(
      L"One of Halley's extensions tried to end Java, which would have closed Excel. Halley "
      L"refused, and the cell that called it shows an error. Tell the extension's author.");
  return 0;
}

static void JNICALL refuse_exit(JNIEnv *env, jclass class) {
  static LONG told;
  if (!InterlockedExchange(&told, 1)) {
    CloseHandle(CreateThread(NULL, 0, tell_of_exit, NULL, 0, NULL));
  }
  class = (*env)->FindClass(env, "java/lang/SecurityException");
  if (class) {
    (*env)->ThrowNew(env, class, "System.exit would close Excel");
  }
}

/* System.exit and Runtime.halt both call this method first. By the time of the exit hook, their
 * thread, which may be Excel's, would be stopped for good. */
static void forbid_exit(JNIEnv *env) {
  jclass class = (*env)->FindClass(env, "java/lang/Shutdown");
  if (class) {
    (*env)->RegisterNatives(env, class,
                            &(JNINativeMethod){"beforeHalt", "()V", (void *)refuse_exit}, 1);
  }
  (*env)->ExceptionClear(env);
}

static DWORD WINAPI create_vm(void *unused) {
  (void)unused;
  JavaVMOption options[] = {{"vfprintf", (void *)keep_output},
                            {"abort", (void *)on_abort},
                            {"exit", (void *)on_exit_status},
                            {"-Xrs", NULL},
                            {"-XX:-UsePerfData", NULL},
                            {JAVA_VECTORS, NULL},
                            /* These two undo what JAVA_TOOL_OPTIONS may have asked for. */
                            {"-XX:-ExitOnOutOfMemoryError", NULL},
                            {"-XX:-CrashOnOutOfMemoryError", NULL},
                            /* A crashed Java would otherwise end the process two minutes later. */
                            {"-XX:ErrorLogTimeout=0", NULL},
                            /* A dump would hold every open workbook. */
                            {"-XX:-CreateCoredumpOnCrash", NULL},
                            {start.crash_option, NULL},
                            {start.heap_option, NULL}};
  JavaVMInitArgs arguments = {JNI_VERSION_10, (jint)ARRAYSIZE(options) - !start.heap_option[0],
                              options, JNI_TRUE};
  JavaVM *vm;
  void *env;
  start.status = start.create(&vm, &env, &arguments);
  if (start.status == JNI_OK) {
    forbid_exit(env);
    (*vm)->DetachCurrentThread(vm);
    start.vm = vm;
  }
  SetEvent(start.settled);
  return 0;
}

/* Java reads %p as the process's id, and %% as a per cent sign. */
static void name_crash_report(void) {
  Text folder = report_folder(), option = text_of(L"-XX:ErrorFile=");
  if (locate_fit_code_page(&folder)) {
    for (const wchar_t *letter = folder.chars; *letter; letter++) {
      text_append(&option, *letter == L'%' ? L"%%%lc" : L"%lc", *letter);
    }
    text_append(&option, L"\\java-crash-%%p.log");
  }
  WideCharToMultiByte(CP_ACP, 0, option.chars, -1, start.crash_option, sizeof start.crash_option,
                      NULL, NULL);
}

/* Java reads the copy of the environment that its C runtime keeps, which is not this program's
 * runtime. */
static void set_late_options(const wchar_t *options) {
  static const wchar_t NAME[] = L"_JAVA_OPTIONS";
  int(__cdecl * put)(const wchar_t *, const wchar_t *) =
      (void *)GetProcAddress(GetModuleHandleW(L"ucrtbase.dll"), "_wputenv_s");
  if (put) {
    put(NAME, options);
  }
  SetEnvironmentVariableW(NAME, options[0] ? options : NULL);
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

static JavaVM *running_vm(HMODULE library) {
  CreatedVms created = (CreatedVms)(void *)GetProcAddress(library, "JNI_GetCreatedJavaVMs");
  JavaVM *vm = NULL;
  jsize count = 0;
  return created && created(&vm, 1, &count) == JNI_OK && count > 0 ? vm : NULL;
}

static JavaVM *create(HMODULE library, long heap_mb, Text *problem) {
  start.create = (CreateVm)(void *)GetProcAddress(library, "JNI_CreateJavaVM");
  if (heap_mb > 0) {
    _snprintf(start.heap_option, sizeof start.heap_option - 1, "-Xmx%ldm", heap_mb);
  }
  name_crash_report();
  /* Java reads this variable last, so it would overrule the settings. */
  static wchar_t late_options[32768];
  bool has_late_options =
      GetEnvironmentVariableW(L"_JAVA_OPTIONS", late_options, ARRAYSIZE(late_options)) > 0;
  if (has_late_options) {
    set_late_options(L"");
  }
  start.settled = CreateEventW(NULL, TRUE, FALSE, NULL);
  HANDLE thread =
      start.create && start.settled ? CreateThread(NULL, 0, create_vm, NULL, 0, NULL) : NULL;
  if (thread) {
    WaitForSingleObject(start.settled, INFINITE);
    CloseHandle(thread);
  }
  if (has_late_options) {
    set_late_options(late_options);
  }
  *problem = text_of(L"Java did not start; mend the cause and restart Excel. %hs", start.output);
  return start.vm;
}

/* Excel goes on to its other add-ins meanwhile, and one of them may be starting the same Java. */
static JavaVM *await_other_vm(HMODULE library) {
  enum { LOOKS = 600, MILLISECONDS_BETWEEN_LOOKS = 50 };
  for (int look = 0; look < LOOKS; look++) {
    JavaVM *vm = running_vm(library);
    void *env;
    if (vm && (*vm)->AttachCurrentThreadAsDaemon(vm, &env, NULL) == JNI_OK) {
      return vm;
    }
    Sleep(MILLISECONDS_BETWEEN_LOOKS);
  }
  return NULL;
}

JavaVM *jvm_obtain(const wchar_t *folder, void (*on_end)(void), Text *problem) {
  /* A process holds one JVM at most, so one that another add-in loaded is the one to use. */
  HMODULE library = GetModuleHandleW(L"jvm.dll");
  if (library && running_vm(library)) {
    *problem = text_of(L"The Java that another add-in started does not answer.");
    return await_other_vm(library);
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
    /* The search takes a while, and another add-in may have loaded its Java meanwhile. */
    library = GetModuleHandleW(L"jvm.dll");
    library = library ? library : load_jvm(home.chars);
    if (!library) {
      *problem = text_of(L"Windows could not load the Java in %ls (error %lu).", home.chars,
                         GetLastError());
      return NULL;
    }
  }
  start.on_end = on_end;
  JavaVM *vm = create(library, settings.heap_mb, problem);
  return start.status == JNI_EEXIST ? await_other_vm(library) : vm;
}
