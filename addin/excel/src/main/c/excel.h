/* Calls into Excel. Only `excel_answer` may be used from a thread that Excel did not call us on. */
#ifndef HALLEY_EXCEL_H
#define HALLEY_EXCEL_H

#include <stdbool.h>
#include <wchar.h>

#include "wire.h"

enum {
  XLF_NOW = 74,
  XLF_SET_NAME = 88,
  XLF_CALLER = 89,
  XLF_ACTIVE_CELL = 94,
  XLF_REGISTER = 149,
  XLF_UNREGISTER = 201,
  XLF_RTD = 379,
  XL_FREE = 0x4000,
  XL_COERCE = 0x4002,
  XL_SHEET_ID = 0x4004,
  XL_SHEET_NAME = 0x4005,
  XL_ABORT = 0x4006,
  XL_GET_NAME = 0x4009,
  XL_ASYNC_RETURN = 0x4010,
  XL_EVENT_REGISTER = 0x4011,
  XLC_ALERT = 0x8076,
  XLC_MESSAGE = 0x807A,
  XLC_ON_TIME = 0x8094
};

enum { XL_STATUS_SUCCESS = 0, XL_STATUS_UNCALCULATED = 64 };

enum { XL_EVENT_ENDED = 1, XL_EVENT_CANCELLED = 2 };

/* MdCallBack12. Unlike Excel12v, it takes its result last. */
typedef int(__stdcall *XlCallback)(int function, int count, const XlValue *arguments[],
                                   XlValue *result);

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

/* Does the same, and returns Excel's status. */
int excel_try(int function, XlValue *result, int count, const XlValue *arguments[]);

/* Makes a call whose result is not needed, and tells whether it gave TRUE. */
bool excel_run(int function, int count, const XlValue *arguments[]);

XlValue excel_text(const wchar_t *text, ShortText *storage);

/* Shows a text, in as many alerts as it takes. */
void excel_alert(const wchar_t *message);
void excel_answer(const XlValue *handle, const XlValue *value);
bool excel_escape_pressed(void);
bool excel_in_function_wizard(void);
bool excel_has_visible_window(void);

/* Tells whether the function was called by a formula of one cell, and not by code or by an array
 * formula of several. */
bool excel_caller_is_one_cell(void);

/* Write the sheet and the cells of a reference, and those of the formula being calculated. */
void excel_put_place(Wire *wire, const XlValue *reference);
void excel_put_caller(Wire *wire);

/* Writes where an argument points, then its value. Fails if Excel has yet to calculate it. */
bool excel_put_reference(Wire *wire, const XlValue *argument);

#endif
