/* The add-in's life: the hooks and the commands that Excel calls on its main thread. */
#include <windows.h>

#include "bridge.h"
#include "excel.h"
#include "java.h"
#include "locate.h"
#include "names.h"
#include "rtd.h"
#include "timer.h"

#define HOOK __declspec(dllexport) int __stdcall

static bool is_open, is_being_removed;

/* What the user has been shown since the add-in was opened: the menu, or why there is none. */
static JavaState shown;

/* Returns the add-in's folder, and pins the DLL: Java's threads call into it, and never end. */
static Text pin_and_find_folder(void) {
  HMODULE self = NULL;
  Text path = {0};
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     (const wchar_t *)(void *)&is_open, &self);
  GetModuleFileNameW(self, path.chars, TEXT_ROOM - 1);
  text_to_parent(&path);
  return path;
}

static void listen_for(int event, const wchar_t *export) {
  ShortText storage;
  XlValue name = excel_text(export, &storage), code = {.as.integer = event, .type = XL_INT};
  excel_run(XL_EVENT_REGISTER, 2, (const XlValue *[]){&name, &code});
}

/* Only a command may add a menu or show an alert, so what Java's own thread found waits for one. */
static void show_state(void) {
  JavaState state = java_state();
  if (state == shown) {
    return;
  }
  shown = state;
  if (state == JAVA_RUNNING) {
    bridge_event(OPENED, 0);
  } else if (state == JAVA_NOT_STARTED) {
    excel_alert(java_problem());
  } else {
    excel_run(XLC_MESSAGE, 1, (const XlValue *[]){&(XlValue){.type = XL_BOOL}});
  }
}

/* Passes an event on, and sets the timer while there is something left to show. */
static int attend(Event event) {
  if (is_open) {
    if (event == TICK) {
      show_state();
    }
    bool has_more = bridge_event(event, 0) || shown == JAVA_STARTING || shown != java_state();
    if (has_more && !timer_set()) {
      java_await();
      show_state();
    }
  }
  return 1;
}

HOOK xlAutoOpen(void) {
  if (!excel_connect()) {
    return 0;
  }
  timer_cancel();
  Text folder = pin_and_find_folder(), refused = {0};
  const Table *table = bridge_open(folder.chars);
  names_register(folder.chars, table, locate_wants_rtd() && rtd_open(), &refused);
  listen_for(XL_EVENT_ENDED, L"halleyCalculationEnded");
  listen_for(XL_EVENT_CANCELLED, L"halleyCalculationCancelled");
  if (refused.chars[0]) {
    excel_alert(text_of(L"Excel refused these Halley functions:%ls", refused.chars).chars);
  }
  is_open = true;
  is_being_removed = false;
  shown = JAVA_STARTING;
  return attend(TICK);
}

HOOK xlAutoRemove(void) {
  is_being_removed = true;
  return 1;
}

/* This also runs at an exit that the user may still cancel, and when code unloads the add-in.
 * Neither can be told from the other, so only a removal undoes what a cancelled exit would miss. */
HOOK xlAutoClose(void) {
  if (is_open) {
    timer_cancel();
    rtd_close(is_being_removed);
    bridge_event(is_being_removed ? REMOVED : CLOSING, 0);
    if (is_being_removed) {
      names_remove();
      is_open = false;
    }
  }
  return 1;
}

HOOK halleyCalculationEnded(void) {
  return attend(CALCULATION_ENDED);
}

HOOK halleyCalculationCancelled(void) {
  return attend(CALCULATION_CANCELLED);
}

HOOK halleyTick(void) {
  timer_has_run();
  return attend(TICK);
}

static int command(int item) {
  if (java_state() == JAVA_CRASHED) {
    excel_alert(java_problem());
    return 1;
  }
  Wire request = {0};
  XlValue cell;
  excel_call(XLF_ACTIVE_CELL, &cell, 0, NULL);
  excel_put_reference(&request, &cell);
  excel_free(&cell);
  bridge_command(item, &request);
  wire_release(&request);
  return attend(TICK);
}

/* The menu's items are known only at run time, so they have a fixed table of exports, m000 to m177
 * in octal. */
/* clang-format off */
#define ITEM(n) __declspec(dllexport) int __stdcall m##n(void) { return command(0##n); }
#define ITEM_8(n) ITEM(n##0) ITEM(n##1) ITEM(n##2) ITEM(n##3) \
                  ITEM(n##4) ITEM(n##5) ITEM(n##6) ITEM(n##7)
#define ITEM_64(n) ITEM_8(n##0) ITEM_8(n##1) ITEM_8(n##2) ITEM_8(n##3) \
                   ITEM_8(n##4) ITEM_8(n##5) ITEM_8(n##6) ITEM_8(n##7)
ITEM_64(0) ITEM_64(1)
    /* clang-format on */

    /* Gives the name in the Add-ins dialog, for which Excel asks with the action 1. */
    __declspec(dllexport) const XlValue *__stdcall xlAddInManagerInfo12(const XlValue *action) {
  static const XlValue NAME = {.as.text = (uint16_t *)L"\006Halley", .type = XL_STR};
  static const XlValue UNKNOWN = {.as.integer = XL_ERROR_VALUE, .type = XL_ERR};
  bool wants_name = xl_type(action) == XL_NUM
                        ? action->as.number == 1
                        : xl_type(action) == XL_INT && action->as.integer == 1;
  return wants_name ? &NAME : &UNKNOWN;
}
