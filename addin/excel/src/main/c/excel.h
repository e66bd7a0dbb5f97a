/* Calls into Excel. Only `excel_answer` may be used from a thread that Excel did not call us on. */
#ifndef HALLEY_EXCEL_H
#define HALLEY_EXCEL_H

#include <stdbool.h>
#include <wchar.h>

#include "wire.h"

enum {
  XLF_CALLER = 89,
  XLF_ACTIVE_CELL = 94,
  XLF_REGISTER = 149,
  XLF_UNREGISTER = 201,
  XL_FREE = 0x4000,
  XL_COERCE = 0x4002,
  XL_SHEET_ID = 0x4004,
  XL_SHEET_NAME = 0x4005,
  XL_ABORT = 0x4006,
  XL_GET_NAME = 0x4009,
  XL_ASYNC_RETURN = 0x4010,
  XL_EVENT_REGISTER = 0x4011,
  XLC_ALERT = 0x8076
};

/* Room for the longest text that registration and alerts take: 255 characters and their count. */
typedef struct {
  uint16_t units[256];
} ShortText;

/* What a cell shows when there was no memory even for a reason. It is constant, so safe to share.
 */
extern const XlValue EXCEL_FAILURE;

/* Finds Excel's entry point and notes its main thread. */
bool excel_connect(void);

/* Returns whether the call worked. If not, `result` is blank; either way give it to `excel_free`.
 */
bool excel_call(int function, XlValue *result, int count, const XlValue *arguments[]);
void excel_free(XlValue *result);

XlValue excel_text(const wchar_t *text, ShortText *storage);
void excel_alert(const wchar_t *message);
void excel_answer(const XlValue *handle, const XlValue *value);
bool excel_escape_pressed(void);
bool excel_in_function_wizard(void);

/* Write the sheet and the cells of a reference, and those of the formula being calculated. */
void excel_put_place(Wire *wire, const XlValue *reference);
void excel_put_caller(Wire *wire);

#endif
