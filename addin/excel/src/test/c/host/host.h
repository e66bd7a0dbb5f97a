/* A strict stand-in for Excel. It loads an XLL, obeys commands on standard input, and ends with
 * "violation ..." at the first thing that Microsoft's documents forbid.
 *
 * It shares no code with the add-in, not even the value type, so that a mistake cannot cancel out.
 * ExcelHost.java describes the commands. */
#ifndef HOST_H
#define HOST_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <windows.h>

enum {
  NUM = 0x1,
  STR = 0x2,
  BOOLEAN_VALUE = 0x4,
  REF = 0x8,
  ERR = 0x10,
  MULTI = 0x40,
  MISSING = 0x80,
  NIL = 0x100,
  SREF = 0x400,
  INTEGER = 0x800,
  BIGDATA = 0x802,
  XL_FREE_BIT = 0x1000,
  DLL_FREE_BIT = 0x4000
};

enum { MOST_ARGUMENTS = 40 };

typedef struct {
  uint16_t count;
  int32_t top, bottom, left, right;
} Rectangles;

typedef struct Oper {
  union {
    double num;
    wchar_t *str;
    int32_t w;
    Rectangles sref;
    struct {
      Rectangles *areas;
      uint64_t sheet;
    } ref;
    struct {
      struct Oper *cells;
      int32_t rows, columns;
    } array;
    struct {
      uint64_t id;
      int32_t size;
    } big;
  };
  uint32_t type;
} Oper;

/* What the add-in was called for on this thread, which decides what it may call back. */
typedef enum { OUTSIDE, COMMAND, FUNCTION, SAFE_FUNCTION, AUTO_FREE, RTD_METHOD } Context;

typedef struct {
  wchar_t *name, *type;
  char *description;
  void *procedure;
  char codes[256];
  int arity, uses;
  bool is_async, is_safe, is_command;
} Function;

/* A formula's arguments, in pages that the add-in cannot write and that vanish after the call. */
typedef struct {
  const Function *function;
  Oper *arguments[MOST_ARGUMENTS];
  Oper *referenced;
  char *pages;
  size_t used;
} Formula;

typedef struct {
  Context context;
  int32_t row, column;
  const Formula *formula;
} ThreadState;

extern _Thread_local ThreadState here;
extern HMODULE xll;
extern const wchar_t *xll_path;
extern volatile bool escape_pressed;

/* host.c */
_Noreturn void violation(const char *format, ...);
#define REQUIRE(condition, ...) ((condition) ? (void)0 : violation(__VA_ARGS__))
int run_command(const char *export_name);
int run_procedure(void *procedure);

/* values.c */
long read_integer(void);
wchar_t *read_text(void);
void read_arguments(Formula *formula);
void discard_arguments(Formula *formula);
void print_text(const wchar_t *text);
char *describe(const Oper *value); /* Checks a value, and writes it as tokens for free(). */
wchar_t *terminated(const Oper *text);

/* registry.c */
void register_function(int count, Oper **operands, Oper *result);
void unregister_function(int count, Oper **operands, Oper *result);
void delete_name(int count, Oper **operands, Oper *result);
void list_names(void);
void register_event(int count, Oper **operands, Oper *result);
void fire_event(int event);
const Function *find_function(const wchar_t *name);
void list_functions(void);

/* callbacks.c */
void set_sheet(void);
void set_range(void);
void set_refusal(void);
bool caller_has_several_cells(void);
void take_back(Oper *value);
void check_everything_was_freed(void);

/* window.c */
extern Rectangles active_cell;
extern Oper active_value;
bool use_window(int function, int count, Oper **operands, Oper *result);
void list_menu(void);
void click(const wchar_t *caption);
void run_timer(void);
void skip_time(void);
bool has_timer(void);
void set_answer(bool ok);

/* calls.c */
char *call_function(const Formula *formula, int32_t row, int32_t column);
uint64_t start_function(const Formula *formula, int32_t row, int32_t column);
char *await_answer(uint64_t id, DWORD milliseconds);
int accept_answer(const Oper *handle, const Oper *value);
void end_calculation(bool cancelled);
char *repeat_function(const Formula *formula, int threads, long times);
void call_unchecked(const Formula *formula, int32_t row);

/* timing.c */
void time_function(const Formula *formula);
void time_opening(void);

/* rtd_calls.c: the methods of IRtdServer, by either route. */
typedef enum { BY_PLACE, BY_NAME, BY_NAME_AND_VALUE } Route;
extern Route route;
LONG call_server_start(IUnknown *server, IDispatch *callback);
VARIANT call_connect_data(IUnknown *server, LONG id, const wchar_t *text, VARIANT_BOOL *new_values);
SAFEARRAY *call_refresh_data(IUnknown *server, LONG *count);
void call_disconnect_data(IUnknown *server, LONG id);
LONG call_heartbeat(IUnknown *server);
void call_server_terminate(IUnknown *server);

/* com_memory.c */
long count_com_blocks(void);

/* rtd.c */
int call_rtd(int count, Oper **operands, Oper *result);
void begin_cell(int32_t row);
void drop_unused_topics(void);
void obey_rtd_command(void);

/* machine.c */
void report_memory(void);
void list_messages(void);
void show_main_window(void);
void lock_registry(void);
void set_variable(void);
void print_variable(void);
void show_dialog(const wchar_t *title, long boxes, long scroll_bars);
void start_other_jvm(const wchar_t *home);
void set_registry_value(const wchar_t *key, const wchar_t *name, const wchar_t *value);

#endif
