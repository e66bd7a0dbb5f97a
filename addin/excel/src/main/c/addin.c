/* The add-in's life: the hooks that Excel calls on its main thread. */
#include <stdlib.h>
#include <windows.h>

#include "bridge.h"
#include "excel.h"
#include "functions.h"

#define HOOK __declspec(dllexport) int __stdcall

static bool removed;

/* Returns the add-in's folder, and pins the DLL: Java's threads call into it, and never end. */
static Text pin_and_find_folder(void) {
  HMODULE self = NULL;
  Text path = {0};
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     (const wchar_t *)(void *)&removed, &self);
  GetModuleFileNameW(self, path.chars, TEXT_ROOM - 1);
  text_to_parent(&path);
  return path;
}

static void listen_for(int event, const wchar_t *export) {
  ShortText storage;
  XlValue name = excel_text(export, &storage), code = {.as.integer = event, .type = XL_INT}, result;
  excel_call(XL_EVENT_REGISTER, &result, 2, (const XlValue *[]){&name, &code});
}

HOOK xlAutoOpen(void) {
  if (!excel_connect()) {
    return 0;
  }
  removed = false;
  Text problem, refused = {0};
  XlValue *rows = bridge_open(pin_and_find_folder().chars, &problem);
  if (!rows) {
    excel_alert(text_of(L"Halley cannot start. %ls", problem.chars).chars);
    return 1;
  }
  /* Excel counts registrations, and this hook runs again when the add-in is reactivated. */
  functions_unregister();
  XlValue path;
  excel_call(XL_GET_NAME, &path, 0, NULL);
  functions_register(&path, rows, &refused);
  excel_free(&path);
  free(rows);
  listen_for(CALCULATION_ENDED, L"halleyCalculationEnded");
  listen_for(CALCULATION_CANCELLED, L"halleyCalculationCancelled");
  if (refused.chars[0]) {
    excel_alert(text_of(L"Excel refused these Halley functions:%ls", refused.chars).chars);
  }
  bridge_event(OPENED);
  return 1;
}

HOOK xlAutoRemove(void) {
  removed = true;
  return 1;
}

/* This also runs at an exit that the user may still cancel, so only a removal undoes anything. */
HOOK xlAutoClose(void) {
  if (removed) {
    bridge_event(REMOVED);
    functions_unregister();
  }
  return 1;
}

HOOK halleyCalculationEnded(void) {
  bridge_event(CALCULATION_ENDED);
  return 1;
}

HOOK halleyCalculationCancelled(void) {
  bridge_event(CALCULATION_CANCELLED);
  return 1;
}

HOOK halleyTick(void) {
  bridge_event(TICK);
  return 1;
}

/* Gives the name in the Add-ins dialog, for which Excel asks with the action 1. */
__declspec(dllexport) const XlValue *__stdcall xlAddInManagerInfo12(const XlValue *action) {
  static const XlValue NAME = {.as.text = (uint16_t *)L"\006Halley", .type = XL_STR};
  static const XlValue UNKNOWN = {.as.integer = XL_ERROR_VALUE, .type = XL_ERR};
  bool wants_name = xl_type(action) == XL_NUM
                        ? action->as.number == 1
                        : xl_type(action) == XL_INT && action->as.integer == 1;
  return wants_name ? &NAME : &UNKNOWN;
}
