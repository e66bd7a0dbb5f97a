/* What the user sees and clicks: alerts, the menu, the status bar, new workbooks and the timer. */
#include <stdlib.h>

#include "host.h"

enum {
  XLF_NOW = 74,
  XLF_ADD_MENU = 152,
  XLF_DELETE_MENU = 158,
  XLF_GET_BAR = 182,
  XLC_ALERT = 0x8076,
  XLC_NEW = 0x8077,
  XLC_MESSAGE = 0x807A,
  XLC_ON_TIME = 0x8094
};

enum { WORKSHEET_BAR = 10, MENU_COLUMNS = 5, MOST_ITEMS = 256 };

Rectangles active_cell;
Oper active_value;

/* The menus in turn. The first row of each is its title. */
static struct { wchar_t *title, *caption, *command; } menu[MOST_ITEMS];
static int rows;

static wchar_t *timer;
static double due;
static long skipped_seconds;
static bool presses_ok = true;

static void show(const char *kind, const Oper *text) {
  free(terminated(text));
  char *tokens = describe(text);
  printf("%s%s\n", kind, tokens);
  free(tokens);
}

static bool has_menu(int count, Oper **operands) {
  REQUIRE(count >= 2 && operands[0]->type == NUM && operands[0]->num == WORKSHEET_BAR,
          "a menu belongs on bar 10");
  const Oper *title = operands[1]->type == MULTI ? operands[1]->array.cells : operands[1];
  for (int row = 0; row < rows; row++) {
    if (!wcscmp(terminated(title), menu[row].title)) {
      return true;
    }
  }
  return false;
}

static void add_menu(int count, Oper **operands) {
  REQUIRE(!has_menu(count, operands), "the menu was added twice");
  const Oper *table = operands[1];
  REQUIRE(table->type == MULTI && table->array.columns == MENU_COLUMNS &&
              rows + table->array.rows <= MOST_ITEMS,
          "a menu is a table of five columns");
  for (int row = 0; row < table->array.rows; row++, rows++) {
    menu[rows].title = terminated(table->array.cells);
    menu[rows].caption = terminated(&table->array.cells[row * MENU_COLUMNS]);
    menu[rows].command = terminated(&table->array.cells[row * MENU_COLUMNS + 1]);
    REQUIRE(row == 0 || !wcscmp(menu[rows].caption, L"-") ||
                find_function(menu[rows].command)->is_command,
            "%ls is not a command", menu[rows].command);
  }
}

static void delete_menu(const wchar_t *title) {
  int kept = 0;
  for (int row = 0; row < rows; row++) {
    if (wcscmp(menu[row].title, title) != 0) {
      menu[kept++] = menu[row];
    }
  }
  rows = kept;
}

static void set_timer(int count, Oper **operands) {
  REQUIRE(count >= 2 && operands[0]->type == NUM, "ON.TIME takes a time and a command");
  wchar_t *command = terminated(operands[1]);
  if (count == 4 && operands[3]->type == BOOLEAN_VALUE && !operands[3]->w) {
    REQUIRE(timer && operands[0]->num == due && !wcscmp(timer, command), "no such timer is set");
    timer = NULL;
  } else {
    REQUIRE(!timer && find_function(command)->is_command, "a second timer was set, or a bad one");
    timer = command;
    due = operands[0]->num;
  }
}

bool use_window(int function, int count, Oper **operands, Oper *result) {
  *result = (Oper){.w = 1, .type = BOOLEAN_VALUE};
  switch (function) {
    case XLC_ALERT:
      show("alert", operands[0]);
      result->w = presses_ok || count < 2 || operands[1]->type != NUM || operands[1]->num != 1;
      break;
    case XLC_MESSAGE:
      REQUIRE(count >= 1 && operands[0]->type == BOOLEAN_VALUE && count == 1 + operands[0]->w,
              "MESSAGE takes TRUE and a text, or FALSE");
      show("status", count == 2 ? operands[1] : &(Oper){.str = L"", .type = STR});
      break;
    case XLC_NEW:
      REQUIRE(GetFileAttributesW(terminated(operands[0])) != INVALID_FILE_ATTRIBUTES,
              "the template is not there");
      show("new", operands[0]);
      break;
    case XLF_NOW:
      *result =
          (Oper){.num = 46000 + (GetTickCount() / 1e3 + skipped_seconds) / 86400, .type = NUM};
      break;
    case XLC_ON_TIME:
      set_timer(count, operands);
      break;
    case XLF_GET_BAR:
      *result =
          has_menu(count, operands) ? (Oper){.num = 9, .type = NUM} : (Oper){.w = 42, .type = ERR};
      break;
    case XLF_ADD_MENU:
      add_menu(count, operands);
      break;
    case XLF_DELETE_MENU:
      REQUIRE(has_menu(count, operands), "there is no such menu to delete");
      delete_menu(terminated(operands[1]));
      break;
    default:
      return false;
  }
  return true;
}

void list_menu(void) {
  for (int row = 0; row < rows; row++) {
    print_text(menu[row].caption);
  }
}

void click(const wchar_t *caption) {
  int row = 1;
  while (row < rows && wcscmp(menu[row].caption, caption) != 0) {
    row++;
  }
  REQUIRE(row < rows, "the menu has no item %ls", caption);
  run_procedure(find_function(menu[row].command)->procedure);
}

/* Runs the command that is waiting for its time, if there is one. */
void run_timer(void) {
  const wchar_t *command = timer;
  timer = NULL;
  if (command) {
    run_procedure(find_function(command)->procedure);
  }
}

/* Lets some seconds pass with no timer run. */
void skip_time(void) {
  skipped_seconds += read_integer();
}

bool has_timer(void) {
  return timer != NULL;
}

void set_answer(bool ok) {
  presses_ok = ok;
}
