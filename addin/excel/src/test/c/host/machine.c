/* The rest of Excel's process and machine: memory, dialogs, other add-ins, the registry. */
#include <malloc.h>

#include "host.h"

#include <psapi.h>

static unsigned long long allocated_in(HANDLE heap) {
  PROCESS_HEAP_ENTRY block = {0};
  unsigned long long allocated = 0;
  HeapLock(heap);
  while (HeapWalk(heap, &block)) {
    allocated += block.wFlags & PROCESS_HEAP_ENTRY_BUSY ? block.cbData : 0;
  }
  HeapUnlock(heap);
  return allocated;
}

/* Prints the C library's heap, the whole process, and the count of COM's texts and arrays. */
void report_memory(void) {
  PROCESS_MEMORY_COUNTERS process = {0};
  GetProcessMemoryInfo(GetCurrentProcess(), &process, sizeof process);
  printf("memory %llu %llu %ld\n", allocated_in((HANDLE)_get_heap_handle()),
         (unsigned long long)process.WorkingSetSize, count_com_blocks());
}

static BOOL CALLBACK print_message(HWND window, LPARAM unused) {
  enum { TEXT_OF_A_MESSAGE_BOX = 0xFFFF };
  DWORD process;
  wchar_t text[2048];
  GetWindowThreadProcessId(window, &process);
  if (process == GetCurrentProcessId() && IsWindowVisible(window) &&
      GetDlgItemTextW(window, TEXT_OF_A_MESSAGE_BOX, text, ARRAYSIZE(text))) {
    print_text(text);
  }
  return unused == 0;
}

/* Prints the text of each of Windows's message boxes that is open. */
void list_messages(void) {
  EnumWindows(print_message, 0);
}

/* Takes 1 to show Excel's own window, or 0 to close it. */
void show_main_window(void) {
  static HWND window;
  RegisterClassW(&(WNDCLASSW){.lpfnWndProc = DefWindowProcW, .lpszClassName = L"XLMAIN"});
  DestroyWindow(window);
  window = read_integer() ? CreateWindowW(L"XLMAIN", L"", WS_POPUP | WS_VISIBLE, 0, 0, 9, 9, NULL,
                                          NULL, NULL, NULL)
                          : NULL;
}

/* Excel has loaded the universal C runtime, which keeps a copy of the environment. */
static void *in_runtime(const char *name) {
  return (void *)GetProcAddress(LoadLibraryW(L"ucrtbase.dll"), name);
}

void set_variable(void) {
  const wchar_t *name = read_text(), *value = read_text();
  ((int (*)(const wchar_t *, const wchar_t *))in_runtime("_wputenv_s"))(name, value);
  SetEnvironmentVariableW(name, value);
}

/* Prints a variable as Windows has it, and as that runtime does. */
void print_variable(void) {
  const wchar_t *name = read_text();
  wchar_t value[2048] = L"";
  GetEnvironmentVariableW(name, value, ARRAYSIZE(value));
  print_text(value);
  const wchar_t *copy = ((const wchar_t *(*)(const wchar_t *))in_runtime("_wgetenv"))(name);
  print_text(copy ? copy : L"");
}

/* Opens a window of the class that Excel's dialogs have, with so many of their edit boxes and
 * scroll bars. The title "-" closes it. */
void show_dialog(const wchar_t *title, long boxes, long scroll_bars) {
  static HWND dialog;
  WNDCLASSW class = {.lpfnWndProc = DefWindowProcW, .lpszClassName = L"bosa_sdm_XL9"};
  RegisterClassW(&class);
  RegisterClassW(&(WNDCLASSW){.lpfnWndProc = DefWindowProcW, .lpszClassName = L"EDTBX"});
  DestroyWindow(dialog);
  if (wcscmp(title, L"-") != 0) {
    dialog = CreateWindowW(class.lpszClassName, title, WS_POPUP | WS_VISIBLE, 0, 0, 9, 9, NULL,
                           NULL, NULL, NULL);
    REQUIRE(dialog, "the host could not open a window");
    for (long i = 0; i < boxes + scroll_bars; i++) {
      REQUIRE(CreateWindowW(i < boxes ? L"EDTBX" : L"ScrollBar", L"", WS_CHILD, 0, 0, 1, 1, dialog,
                            NULL, NULL, NULL),
              "the host could not make a control");
    }
  }
}

/* Plays another add-in that starts Java first, with none of our jars. */
void start_other_jvm(const wchar_t *home) {
  wchar_t path[1024];
  _snwprintf(path, 1023, L"%ls\\bin", home);
  SetDllDirectoryW(path);
  _snwprintf(path, 1023, L"%ls\\bin\\server\\jvm.dll", home);
  int32_t(__stdcall * create)(void **, void **, void *) =
      (void *)GetProcAddress(LoadLibraryW(path), "JNI_CreateJavaVM");
  struct {
    int32_t version, count;
    void *options;
    uint8_t ignore_unknown;
  } arguments = {0x10006, 0, NULL, 1};
  void *vm, *env;
  REQUIRE(create && create(&vm, &env, &arguments) == 0, "the host could not start its own JVM");
}

/* Gives this process an empty HKEY_CURRENT_USER of its own, holding one value. */
void set_registry_value(const wchar_t *key, const wchar_t *name, const wchar_t *value) {
  wchar_t own[64];
  HKEY root;
  _snwprintf(own, 63, L"Software\\HalleyTestHost\\%lu-%lu", GetCurrentProcessId(), GetTickCount());
  REQUIRE(RegCreateKeyExW(HKEY_CURRENT_USER, own, 0, NULL, REG_OPTION_NON_VOLATILE, KEY_ALL_ACCESS,
                          NULL, &root, NULL) == 0 &&
              RegOverridePredefKey(HKEY_CURRENT_USER, root) == 0 &&
              RegSetKeyValueW(HKEY_CURRENT_USER, key, name, REG_SZ, value,
                              (DWORD)(2 * wcslen(value) + 2)) == 0,
          "the host could not write to the registry");
}

/* Gives this process an HKEY_CURRENT_USER in which no lasting key can be made, as a locked-down
 * profile has. */
void lock_registry(void) {
  HKEY root;
  REQUIRE(RegCreateKeyExW(HKEY_CURRENT_USER, L"Software\\HalleyTestHostLocked", 0, NULL,
                          REG_OPTION_VOLATILE, KEY_ALL_ACCESS, NULL, &root, NULL) == 0 &&
              RegOverridePredefKey(HKEY_CURRENT_USER, root) == 0,
          "the host could not lock the registry");
}
