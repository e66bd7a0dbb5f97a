#include "excel.h"

#include <windows.h>

#include "text.h"

const XlValue EXCEL_FAILURE = {.as.integer = XL_ERROR_NUM, .type = XL_ERR};

static XlCallback callback;
static DWORD main_thread;

bool excel_connect(void) {
  callback = (XlCallback)(void *)GetProcAddress(GetModuleHandleW(NULL), "MdCallBack12");
  main_thread = GetCurrentThreadId();
  return callback != NULL;
}

int excel_try(int function, XlValue *result, int count, const XlValue *arguments[]) {
  *result = (XlValue){.type = XL_NIL};
  int status = callback(function, count, arguments, result);
  if (status != XL_STATUS_SUCCESS) {
    *result = (XlValue){.type = XL_NIL};
  }
  return status;
}

bool excel_call(int function, XlValue *result, int count, const XlValue *arguments[]) {
  return excel_try(function, result, count, arguments) == XL_STATUS_SUCCESS;
}

bool excel_run(int function, int count, const XlValue *arguments[]) {
  XlValue result;
  excel_call(function, &result, count, arguments);
  bool is_true = xl_type(&result) == XL_BOOL && result.as.integer;
  excel_free(&result);
  return is_true;
}

void excel_free(XlValue *result) {
  uint32_t type = xl_type(result);
  if (type == XL_STR || type == XL_MULTI || type == XL_REF) {
    callback(XL_FREE, 1, (const XlValue *[]){result}, NULL);
  }
}

XlValue excel_text(const wchar_t *text, ShortText *storage) {
  size_t length = min(wcslen(text), ARRAYSIZE(storage->units) - 1);
  storage->units[0] = (uint16_t)length;
  memcpy(storage->units + 1, text, length * sizeof(uint16_t));
  return (XlValue){.as.text = storage->units, .type = XL_STR};
}

void excel_alert(const wchar_t *message) {
  enum { WARNING = 3, LONGEST = 255 };
  while (*message) {
    size_t length = min(wcslen(message), (size_t)LONGEST);
    while (message[length] && message[length] != L' ' && length > LONGEST / 2) {
      length--;
    }
    ShortText storage;
    XlValue text = excel_text(text_of(L"%.*ls", (int)length, message).chars, &storage),
            kind = {.as.integer = WARNING, .type = XL_INT};
    excel_run(XLC_ALERT, 2, (const XlValue *[]){&text, &kind});
    message += length + (message[length] == L' ');
  }
}

void excel_answer(const XlValue *handle, const XlValue *value) {
  XlValue unreliable;
  excel_call(XL_ASYNC_RETURN, &unreliable, 2, (const XlValue *[]){handle, value});
}

bool excel_escape_pressed(void) {
  /* With no argument the break stays pending, which is all that a thread-safe function may do. */
  return excel_run(XL_ABORT, 0, NULL);
}

static bool has_class(HWND window, const wchar_t *start) {
  wchar_t name[64] = {0};
  GetClassNameW(window, name, ARRAYSIZE(name));
  return _wcsnicmp(name, start, wcslen(start)) == 0;
}

typedef struct {
  int boxes, scroll_bars;
} Controls;

static BOOL CALLBACK count_control(HWND child, LPARAM counts) {
  ((Controls *)counts)->boxes += has_class(child, L"EDTBX");
  ((Controls *)counts)->scroll_bars += has_class(child, L"ScrollBar");
  return TRUE;
}

/* Replace and Goal Seek share the wizard's window class, and what is calculated under them stays
 * in cells. In every language the wizard has five boxes for arguments and one scroll bar, as
 * Excel-DNA found. */
static BOOL CALLBACK look_for_wizard(HWND window, LPARAM found) {
  Controls controls = {0};
  if (has_class(window, L"bosa_sdm_XL") && IsWindowVisible(window)) {
    EnumChildWindows(window, count_control, (LPARAM)&controls);
  }
  *(bool *)found = controls.boxes == 5 && controls.scroll_bars == 1;
  return !*(bool *)found;
}

bool excel_in_function_wizard(void) {
  bool found = false;
  EnumThreadWindows(main_thread, look_for_wizard, (LPARAM)&found);
  return found;
}

static BOOL CALLBACK look_for_main_window(HWND window, LPARAM found) {
  *(bool *)found = has_class(window, L"XLMAIN") && IsWindowVisible(window);
  return !*(bool *)found;
}

bool excel_has_visible_window(void) {
  bool found = false;
  EnumThreadWindows(main_thread, look_for_main_window, (LPARAM)&found);
  return found;
}

bool excel_caller_is_one_cell(void) {
  XlValue caller;
  excel_call(XLF_CALLER, &caller, 0, NULL);
  const XlAreas *areas = xl_areas(&caller);
  bool is_one = areas && areas->first.first_row == areas->first.last_row &&
                areas->first.first_column == areas->first.last_column;
  excel_free(&caller);
  return is_one;
}

/* Save As changes a sheet's name, which holds the workbook's, so its id is sent as well. */
static void put_sheet_id(Wire *wire, const XlValue *reference, const XlValue *name) {
  XlValue sheet = *reference;
  /* The reference that xlSheetId gives has no areas, so there is nothing to free. */
  if (xl_type(reference) == XL_REF ||
      (excel_call(XL_SHEET_ID, &sheet, 1, (const XlValue *[]){name}) &&
       xl_type(&sheet) == XL_REF)) {
    wire_put_value(wire, &(XlValue){.as.number = (double)sheet.as.ref.sheet, .type = XL_NUM});
  }
}

void excel_put_place(Wire *wire, const XlValue *reference) {
  XlValue sheet = {.type = XL_NIL};
  if (xl_type(reference) == XL_SREF || xl_type(reference) == XL_REF) {
    excel_call(XL_SHEET_NAME, &sheet, 1, (const XlValue *[]){reference});
  }
  if (xl_type(&sheet) == XL_STR) {
    put_sheet_id(wire, reference, &sheet);
  }
  wire_put_place(wire, &sheet, reference);
  excel_free(&sheet);
}

void excel_put_caller(Wire *wire) {
  XlValue caller;
  excel_call(XLF_CALLER, &caller, 0, NULL);
  excel_put_place(wire, &caller);
  excel_free(&caller);
}

bool excel_put_reference(Wire *wire, const XlValue *argument) {
  excel_put_place(wire, argument);
  if (xl_type(argument) != XL_SREF && xl_type(argument) != XL_REF) {
    wire_put_value(wire, argument);
    return true;
  }
  /* Asking for no array gives the top-left cell alone. */
  XlValue single = {.as.integer = XL_NUM | XL_STR | XL_BOOL | XL_ERR | XL_NIL, .type = XL_INT},
          value;
  bool calculated = excel_call(XL_COERCE, &value, 2, (const XlValue *[]){argument, &single});
  wire_put_value(wire, &value);
  excel_free(&value);
  return calculated;
}
