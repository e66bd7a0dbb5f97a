#include "functions.h"

#include <stdarg.h>
#include <stdlib.h>

#include "bridge.h"
#include "excel.h"

enum { SLOTS = 512, MOST_OPERANDS = 255 };

/* A row from Java starts with what C needs to know; the rest goes to xlfRegister as it is. */
enum { ARITY, IS_ASYNC, IS_HEAVY, TAKES_REFERENCE, OPERAND_COUNT, TYPE_TEXT, NAME };

typedef struct {
  int arity;
  bool is_async, is_heavy, takes_reference;
  XlValue id;
} Slot;

static Slot slots[SLOTS];

/* Writes where an argument points, then its value. Fails if Excel has yet to calculate it. */
static bool put_reference(Wire *request, const XlValue *argument) {
  excel_put_place(request, argument);
  if (xl_type(argument) != XL_SREF && xl_type(argument) != XL_REF) {
    wire_put_value(request, argument);
    return true;
  }
  /* Asking for no array gives the top-left cell alone. */
  XlValue single = {.as.integer = XL_NUM | XL_STR | XL_BOOL | XL_ERR | XL_NIL, .type = XL_INT},
          value;
  bool calculated = excel_call(XL_COERCE, &value, 2, (const XlValue *[]){argument, &single});
  wire_put_value(request, &value);
  excel_free(&value);
  return calculated;
}

static const XlValue *dispatch(int index, const XlValue *argument, va_list more) {
  const Slot *slot = &slots[index];
  Wire request = bridge_request();
  XlValue nowhere = {.type = XL_NIL};
  /* Finding the caller takes longer than a quick function, so Java asks if it has a reason to keep.
   */
  if (slot->is_heavy || slot->takes_reference) {
    excel_put_caller(&request);
  } else {
    excel_put_place(&request, &nowhere);
  }

  if (!slot->takes_reference) {
    excel_put_place(&request, &nowhere);
  }
  for (int i = 0; i < slot->arity; i++) {
    if (i > 0 || !slot->takes_reference) {
      wire_put_value(&request, argument);
    } else if (!put_reference(&request, argument)) {
      /* Excel ignores this result, and calls again once the cell is calculated. */
      request.failed = true;
    }
    if (i + 1 < slot->arity || slot->is_async) {
      argument = va_arg(more, const XlValue *);
    }
  }

  bool preview = slot->is_heavy && excel_in_function_wizard();
  XlValue *result = NULL;
  if (!slot->is_async) {
    result = bridge_call(index, &request, preview);
  } else if (!bridge_start(index, &request, preview, argument)) {
    excel_answer(argument, &EXCEL_FAILURE);
  }
  wire_release(&request);
  if (!result) {
    return &EXCEL_FAILURE;
  }
  result->type |= XL_DLL_FREES;
  return result;
}

static int command(int item) {
  Wire request = {0};
  XlValue cell;
  excel_call(XLF_ACTIVE_CELL, &cell, 0, NULL);
  put_reference(&request, &cell);
  excel_free(&cell);
  bridge_command(item, &request);
  wire_release(&request);
  return 1;
}

/* The functions are known only at run time, so there is a fixed table of exports, f000 to f777 in
 * octal. In 64-bit Windows the caller clears the arguments, so one form serves every arity. */
/* clang-format off */
#define EXPORT(n)                                                          \
  __declspec(dllexport) const XlValue *f##n(const XlValue *first, ...) {   \
    va_list more;                                                          \
    va_start(more, first);                                                 \
    const XlValue *result = dispatch(0##n, first, more);                   \
    va_end(more);                                                          \
    return result;                                                         \
  }
#define EXPORT_8(n) EXPORT(n##0) EXPORT(n##1) EXPORT(n##2) EXPORT(n##3) \
                    EXPORT(n##4) EXPORT(n##5) EXPORT(n##6) EXPORT(n##7)
#define EXPORT_64(n) EXPORT_8(n##0) EXPORT_8(n##1) EXPORT_8(n##2) EXPORT_8(n##3) \
                     EXPORT_8(n##4) EXPORT_8(n##5) EXPORT_8(n##6) EXPORT_8(n##7)
EXPORT_64(0) EXPORT_64(1) EXPORT_64(2) EXPORT_64(3)
EXPORT_64(4) EXPORT_64(5) EXPORT_64(6) EXPORT_64(7)

/* Likewise the menu's items, m000 to m177. */
#define ITEM(n) __declspec(dllexport) int __stdcall m##n(void) { return command(0##n); }
#define ITEM_8(n) ITEM(n##0) ITEM(n##1) ITEM(n##2) ITEM(n##3) \
                  ITEM(n##4) ITEM(n##5) ITEM(n##6) ITEM(n##7)
#define ITEM_64(n) ITEM_8(n##0) ITEM_8(n##1) ITEM_8(n##2) ITEM_8(n##3) \
                   ITEM_8(n##4) ITEM_8(n##5) ITEM_8(n##6) ITEM_8(n##7)
ITEM_64(0) ITEM_64(1)

__declspec(dllexport) void __stdcall xlAutoFree12(XlValue *result) {
  free(result);
}
/* clang-format on */

static bool register_row(int index, const XlValue *xll_path, const XlValue *row) {
  int count = (int)row[OPERAND_COUNT].as.number;
  if (index >= SLOTS || count + 2 > MOST_OPERANDS) {
    return false;
  }
  Slot *slot = &slots[index];
  *slot = (Slot){.arity = (int)row[ARITY].as.number,
                 .is_async = row[IS_ASYNC].as.integer,
                 .is_heavy = row[IS_HEAVY].as.integer,
                 .takes_reference = row[TAKES_REFERENCE].as.integer};
  ShortText storage;
  XlValue export = excel_text(text_of(L"f%03o", index).chars, &storage);
  const XlValue *operands[MOST_OPERANDS] = {xll_path, &export};
  for (int i = 0; i < count; i++) {
    operands[i + 2] = &row[TYPE_TEXT + i];
  }
  /* A refusal may come as a good status with an error value. */
  return excel_call(XLF_REGISTER, &slot->id, count + 2, operands) && xl_type(&slot->id) == XL_NUM;
}

void functions_register(const XlValue *xll_path, const XlValue *rows, Text *refused) {
  for (int i = 0; i < rows->as.array.rows; i++) {
    const XlValue *row = rows->as.array.cells + (size_t)i * (size_t)rows->as.array.columns;
    if (!register_row(i, xll_path, row)) {
      text_append(refused, L" %.*ls", row[NAME].as.text[0], row[NAME].as.text + 1);
    }
  }
}

void functions_unregister(void) {
  for (int i = 0; i < SLOTS; i++) {
    if (xl_type(&slots[i].id) == XL_NUM) {
      XlValue result;
      excel_call(XLF_UNREGISTER, &result, 1, (const XlValue *[]){&slots[i].id});
      slots[i].id.type = XL_NIL;
    }
  }
}
