/* The host's command loop. */
#include "host.h"

#include <stdarg.h>
#include <stdlib.h>

_Thread_local ThreadState here;
HMODULE xll;
const wchar_t *xll_path;
volatile bool escape_pressed;

_Noreturn void violation(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  printf("\nviolation ");
  vprintf(format, arguments);
  printf("\n");
  fflush(stdout);
  TerminateProcess(GetCurrentProcess(), 1);
  abort();
}

static LONG WINAPI on_crash(EXCEPTION_POINTERS *crash) {
  violation("the add-in crashed Excel with exception 0x%lx", crash->ExceptionRecord->ExceptionCode);
}

int run_command(const char *export_name) {
  void *hook = (void *)GetProcAddress(xll, export_name);
  REQUIRE(hook, "the XLL does not export %s", export_name);
  return run_procedure(hook);
}

int run_procedure(void *procedure) {
  int(__stdcall * hook)(void) = procedure;
  here = (ThreadState){.context = COMMAND};
  int status = hook();
  here.context = OUTSIDE;
  check_everything_was_freed();
  return status;
}

static void print_value(char *tokens) {
  if (tokens) {
    fputs("=", stdout);
    fputs(tokens, stdout);
    fputs("\n", stdout);
  }
  free(tokens);
}

static void load_file(const wchar_t *path) {
  xll_path = path;
  xll = LoadLibraryW(xll_path);
  REQUIRE(xll, "Windows could not load the XLL (error %lu)", GetLastError());
}

static void load(void) {
  load_file(read_text());
}

static void unload(void) {
  REQUIRE(!has_timer(), "a timer is left for a command that is gone");
  FreeLibrary(xll);
}

static void hook(void) {
  char name[64];
  REQUIRE(scanf("%63s", name) == 1 && run_command(name) == 1, "a hook did not return 1");
}

static void info(void) {
  const Oper *(__stdcall * ask)(Oper *) = (void *)GetProcAddress(xll, "xlAddInManagerInfo12");
  print_value(describe(ask(&(Oper){.num = 1, .type = NUM})));
}

static void call(void) {
  Formula formula;
  int32_t row = read_integer(), column = read_integer();
  read_arguments(&formula);
  begin_cell(row);
  if (formula.function->is_async) {
    printf("pending %llu\n", start_function(&formula, row, column));
  } else {
    print_value(call_function(&formula, row, column));
  }
  discard_arguments(&formula);
}

static void await(void) {
  long id = read_integer();
  print_value(await_answer((uint64_t)id, (DWORD)read_integer()));
}

static void repeat(void) {
  Formula formula;
  int threads = read_integer();
  long times = read_integer();
  read_arguments(&formula);
  print_value(repeat_function(&formula, threads, times));
  discard_arguments(&formula);
}

static void time_call(void) {
  Formula formula;
  read_arguments(&formula);
  time_function(&formula);
  discard_arguments(&formula);
}

static void end(void) {
  end_calculation(read_integer());
}

static void escape(void) {
  escape_pressed = read_integer();
}

static void dialog(void) {
  const wchar_t *title = read_text();
  long boxes = read_integer();
  show_dialog(title, boxes, read_integer());
}

static void jvm(void) {
  start_other_jvm(read_text());
}

/* Calls a function from many cells of column A, with the row added to its first argument. It prints
 * the last result. */
static void fill_down(void) {
  Formula formula;
  long count = read_integer();
  read_arguments(&formula);
  Oper first = *formula.arguments[0];
  formula.arguments[0] = &first;
  char *last = NULL;
  for (int32_t row = 0; row < count; row++, first.num++) {
    free(last);
    begin_cell(row);
    last = call_function(&formula, row, 0);
  }
  print_value(last);
  discard_arguments(&formula);
}

static void timer(void) {
  run_timer();
  fputs(has_timer() ? "set\n" : "", stdout);
}

static void registry(void) {
  const wchar_t *key = read_text(), *name = read_text();
  set_registry_value(key, name, read_text());
}

static void choose(void) {
  click(read_text());
}

static void answer(void) {
  set_answer(read_integer());
}

/* Takes a row of column A, and the code of the error that it holds, or -1 for a number. */
static void select_cell(void) {
  int32_t row = read_integer(), code = read_integer();
  active_cell = (Rectangles){1, row, row, 0, 0};
  active_value = code < 0 ? (Oper){.num = 1, .type = NUM} : (Oper){.w = code, .type = ERR};
}

/* Loads the XLL that a value of Excel's options names, as Excel does when it starts. */
static void load_listed(void) {
  static wchar_t value[1024];
  DWORD size = sizeof value;
  REQUIRE(RegGetValueW(HKEY_CURRENT_USER, L"Software\\Microsoft\\Office\\16.0\\Excel\\Options",
                       read_text(), RRF_RT_REG_SZ, NULL, value, &size) == 0 &&
              !wcsncmp(value, L"/R \"", 4) && value[wcslen(value) - 1] == L'"',
          "the registry names no add-in there");
  value[wcslen(value) - 1] = 0;
  load_file(value + 4);
}

int main(void) {
  static const struct {
    const char *name;
    void (*run)(void);
  } COMMANDS[] = {{"load", load},
                  {"unload", unload},
                  {"hook", hook},
                  {"info", info},
                  {"list", list_functions},
                  {"call", call},
                  {"await", await},
                  {"repeat", repeat},
                  {"end", end},
                  {"escape", escape},
                  {"dialog", dialog},
                  {"sheet", set_sheet},
                  {"range", set_range},
                  {"memory", report_memory},
                  {"jvm", jvm},
                  {"variable", set_variable},
                  {"getenv", print_variable},
                  {"lock", lock_registry},
                  {"skip", skip_time},
                  {"refuse", set_refusal},
                  {"names", list_names},
                  {"messages", list_messages},
                  {"window", show_main_window},
                  {"rtd", obey_rtd_command},
                  {"fill", fill_down},
                  {"opening", time_opening},
                  {"registry", registry},
                  {"menu", list_menu},
                  {"click", choose},
                  {"answer", answer},
                  {"select", select_cell},
                  {"timer", timer},
                  {"listed", load_listed},
                  {"time", time_call}};
  SetUnhandledExceptionFilter(on_crash);
  CoInitialize(NULL);
  setvbuf(stdout, NULL, _IOFBF, 1 << 16);
  char name[32];
  while (scanf("%31s", name) == 1) {
    size_t i = 0;
    while (i < ARRAYSIZE(COMMANDS) && strcmp(COMMANDS[i].name, name) != 0) {
      i++;
    }
    REQUIRE(i < ARRAYSIZE(COMMANDS), "unknown command %s", name);
    COMMANDS[i].run();
    printf("ok\n");
    fflush(stdout);
  }
  return 0;
}
