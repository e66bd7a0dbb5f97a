/* MdCallBack12: who may call what, from which thread, and who frees the result. */
#include <stdlib.h>

#include "host.h"

enum {
  XLF_SET_NAME = 88,
  XLF_CALLER = 89,
  XLF_ACTIVE_CELL = 94,
  XLF_REGISTER = 149,
  XLF_UNREGISTER = 201,
  XLF_RTD = 379,
  XL_FREE = 0x4000,
  XL_COERCE = 0x4002,
  XL_SHEET_ID = 0x4004,
  XL_SHEET_NM = 0x4005,
  XL_ABORT = 0x4006,
  XL_GET_NAME = 0x4009,
  XL_ASYNC_RETURN = 0x4010,
  XL_EVENT_REGISTER = 0x4011
};

enum { MOST_LOANS = 64, UNCALCULATED = 64 };

/* A callback that Excel fails, and the status that it gives. */
static int refused = -1, refusal;

void set_refusal(void) {
  refused = read_integer();
  refusal = read_integer();
}

/* The sheet that every formula is on, and the size of the range that it is entered in. */
static uint64_t sheet_id = 0x5EE7;
static const wchar_t *sheet_name = L"[Classeur1]Donn\u00e9es";
static int32_t range_rows = 1, range_columns = 1;

/* Takes an id and a name. Save As gives the same id another name, and calculates nothing. */
void set_sheet(void) {
  sheet_id = (uint64_t)read_integer();
  sheet_name = read_text();
}

void set_range(void) {
  range_rows = read_integer();
  range_columns = read_integer();
}

bool caller_has_several_cells(void) {
  return range_rows * range_columns > 1;
}

/* The blocks that this thread's callbacks handed out, and that xlFree must bring back. */
static _Thread_local void *loans[MOST_LOANS];

static void *lend(const void *content, size_t size) {
  for (int i = 0; i < MOST_LOANS; i++) {
    if (!loans[i]) {
      return loans[i] = memcpy(malloc(size), content, size);
    }
  }
  violation("callback results are not given to xlFree");
}

static Oper lend_text(const wchar_t *text) {
  wchar_t counted[1024] = {(wchar_t)wcslen(text)};
  wcsncpy(counted + 1, text, 1022);
  return (Oper){.str = lend(counted, 2 * (counted[0] + 1u)), .type = STR};
}

void take_back(Oper *value) {
  uint32_t type = value->type & ~(uint32_t)XL_FREE_BIT;
  REQUIRE(!(type & DLL_FREE_BIT), "xlFree got a value that is the add-in's own");
  if ((type != STR && type != REF && type != MULTI) || !value->str) {
    return;
  }
  for (int i = 0; i < MOST_LOANS; i++) {
    if (loans[i] == value->str) {
      free(loans[i]);
      loans[i] = value->str = NULL;
      return;
    }
  }
  violation("xlFree got memory that is not Excel's");
}

void check_everything_was_freed(void) {
  for (int i = 0; i < MOST_LOANS; i++) {
    REQUIRE(!loans[i], "a callback's result was not given to xlFree");
  }
}

static Oper caller(void) {
  Rectangles cell = {1, here.row, here.row + range_rows - 1, here.column,
                     here.column + range_columns - 1};
  if (here.context == COMMAND || here.row < 0) {
    return (Oper){.w = 23, .type = ERR};
  }
  /* Excel gives either kind of reference, so the host alternates. */
  return here.row % 2 ? (Oper){.sref = cell, .type = SREF}
                      : (Oper){.ref = {lend(&cell, sizeof cell), sheet_id}, .type = REF};
}

static Oper find_sheet(int count, Oper **operands) {
  REQUIRE(count == 1 && operands[0]->type == STR && operands[0]->str[0] == wcslen(sheet_name) &&
              !wcsncmp(operands[0]->str + 1, sheet_name, wcslen(sheet_name)),
          "xlSheetId needs the name of an open sheet");
  return (Oper){.ref = {NULL, sheet_id}, .type = REF};
}

static int coerce(int count, Oper **operands, Oper *result) {
  if (here.context == COMMAND) {
    REQUIRE(
        count >= 1 && operands[0]->type == REF && operands[0]->ref.areas->top == active_cell.top,
        "xlCoerce got another cell than the active one");
    *result = active_value;
    return 0;
  }
  REQUIRE(count >= 1 && operands[0]->type == SREF && here.formula && here.formula->referenced,
          "xlCoerce got a reference that is no argument");
  *result = *here.formula->referenced;
  if (result->type == MISSING) {
    return UNCALCULATED;
  }
  if (result->type == STR) {
    result->str = lend(result->str, 2 * (result->str[0] + 1u));
  }
  return 0;
}

static void check_context(int function) {
  REQUIRE(here.context != OUTSIDE, "callback %d came from the wrong thread, or outside any call",
          function);
  REQUIRE(here.context != RTD_METHOD, "callback %d came from a method of the RTD server", function);
  REQUIRE(here.context != AUTO_FREE || function == XL_FREE, "xlAutoFree12 may call only xlFree");
  bool for_functions =
      function == XL_FREE || function == XL_COERCE || function == XL_SHEET_NM ||
      function == XL_SHEET_ID || function == XL_ABORT || function == XLF_CALLER ||
      ((function == XL_GET_NAME || function == XLF_RTD) && here.context == FUNCTION);
  REQUIRE(here.context == COMMAND || for_functions,
          "callback %d is not allowed in a worksheet function", function);
}

__declspec(dllexport) int __stdcall MdCallBack12(int function, int count, Oper **operands,
                                                 Oper *result) {
  REQUIRE(count >= 0 && count <= 255, "callback %d has %d operands", function, count);
  if (function == XL_ASYNC_RETURN) {
    REQUIRE(count == 2, "xlAsyncReturn takes a handle and a value");
    return accept_answer(operands[0], operands[1]);
  }
  check_context(function);
  REQUIRE(result || function == XL_FREE, "callback %d has nowhere to put its result", function);
  if (function == refused) {
    return refusal;
  }
  switch (function) {
    case XLF_RTD:
      return call_rtd(count, operands, result);
    case XLF_SET_NAME:
      delete_name(count, operands, result);
      break;
    case XL_FREE:
      for (int i = 0; i < count; i++) {
        take_back(operands[i]);
      }
      break;
    case XLF_CALLER:
      *result = caller();
      break;
    case XL_SHEET_NM:
      REQUIRE(count == 1 && (operands[0]->type == SREF ||
                             (operands[0]->type == REF && operands[0]->ref.sheet == sheet_id)),
              "xlSheetNm needs a reference");
      *result = lend_text(sheet_name);
      break;
    case XL_SHEET_ID:
      *result = find_sheet(count, operands);
      break;
    case XL_COERCE:
      return coerce(count, operands, result);
    case XL_ABORT:
      REQUIRE(count == 0 || here.context != SAFE_FUNCTION || operands[0]->w,
              "a thread-safe function may not clear a break");
      *result = (Oper){.w = escape_pressed, .type = BOOLEAN_VALUE};
      break;
    case XL_GET_NAME:
      *result = lend_text(xll_path);
      break;
    case XLF_REGISTER:
      register_function(count, operands, result);
      break;
    case XLF_UNREGISTER:
      unregister_function(count, operands, result);
      break;
    case XL_EVENT_REGISTER:
      register_event(count, operands, result);
      break;
    case XLF_ACTIVE_CELL:
      *result = active_cell.count
                    ? (Oper){.ref = {lend(&active_cell, sizeof active_cell), sheet_id}, .type = REF}
                    : (Oper){.w = 42, .type = ERR};
      break;
    default:
      REQUIRE(use_window(function, count, operands, result), "the host does not know callback %d",
              function);
  }
  return 0;
}
