#include "functions.h"

#include <stdarg.h>
#include <stdlib.h>

#include "bridge.h"
#include "excel.h"
#include "java.h"
#include "rtd.h"

typedef struct {
  Kind kind;
  int arity;
} Slot;

static Slot slots[FUNCTION_SLOTS];

/* An error, since SUM would pass over a text. Unlike #N/A it says what it means, and IFNA does not
 * hide it. */
static const XlValue WAITING = {.as.integer = XL_ERROR_GETTING_DATA, .type = XL_ERR};

void functions_assign(int index, Kind kind, int arity) {
  slots[index] = (Slot){kind, arity};
}

static const XlValue *owned(XlValue *result) {
  if (!result) {
    return waiting_failure();
  }
  result->type |= XL_DLL_FREES;
  return result;
}

/* HALLEY_WHY still answers when Java cannot. */
static XlValue *why_no_java(void) {
  JavaState state = java_state();
  size_t length = wcslen(java_problem());
  XlValue *text = state == JAVA_NOT_STARTED || state == JAVA_CRASHED
                      ? malloc(sizeof *text + sizeof(uint16_t) * (length + 1))
                      : NULL;
  if (text) {
    *text = (XlValue){.as.text = (uint16_t *)(text + 1), .type = XL_STR};
    text->as.text[0] = (uint16_t)length;
    wmemcpy(text->as.text + 1, java_problem(), length);
  }
  return text;
}

/* The thread waits here and not in Java, whose crash could hold it for good. */
static const XlValue *block(int index, const Wire *request, Way way) {
  Waiter *waiter = waiting_add(NULL);
  if (!waiter) {
    return waiting_failure();
  }
  uint64_t topic = bridge_start(index, request, way, waiter);
  for (bool given_up = false; !waiting_is_over(waiter);) {
    if (!given_up && excel_escape_pressed()) {
      given_up = bridge_event(GIVEN_UP, (uintptr_t)waiter);
    }
  }
  XlValue *result = waiting_take(waiter);
  if (!topic) {
    return owned(result);
  }
  if (rtd_subscribe(topic)) {
    return &WAITING;
  }
  bridge_event(DISCONNECTED, topic);
  return block(index, request, WAY_BLOCKING);
}

static const XlValue *call_heavy(int index, const Wire *request, const XlValue *handle) {
  bool preview = excel_in_function_wizard();
  if (slots[index].kind == KIND_ASYNCHRONOUS) {
    Waiter *waiter = waiting_add(handle);
    if (waiter) {
      bridge_start(index, request, preview ? WAY_PREVIEW : WAY_ASYNCHRONOUS, waiter);
    } else {
      excel_answer(handle, waiting_failure());
    }
    return NULL;
  }
  /* A topic of an array formula may never complete, and code that calls a function does not call it
   * again. */
  bool by_topic = slots[index].kind == KIND_RTD && rtd_is_usable() && excel_caller_is_one_cell();
  return block(index, request, preview ? WAY_PREVIEW : by_topic ? WAY_TOPIC : WAY_BLOCKING);
}

static const XlValue *dispatch(int index, const XlValue *argument, va_list more) {
  const Slot *slot = &slots[index];
  Wire request = bridge_request();
  XlValue nowhere = {.type = XL_NIL};
  /* Finding the caller takes longer than a quick function, so Java asks if it has a reason to keep.
   */
  if (slot->kind == KIND_QUICK) {
    excel_put_place(&request, &nowhere);
  } else {
    excel_put_caller(&request);
  }

  if (slot->kind != KIND_REFERENCE) {
    excel_put_place(&request, &nowhere);
  }
  for (int i = 0; i < slot->arity; i++) {
    if (i > 0 || slot->kind != KIND_REFERENCE) {
      wire_put_value(&request, argument);
    } else if (!excel_put_reference(&request, argument)) {
      /* Excel ignores this result, and calls again once the cell is calculated. */
      request.failed = true;
    }
    if (i + 1 < slot->arity || slot->kind == KIND_ASYNCHRONOUS) {
      argument = va_arg(more, const XlValue *);
    }
  }

  const XlValue *result;
  if (slot->kind == KIND_QUICK || slot->kind == KIND_REFERENCE) {
    XlValue *value = bridge_call(index, &request);
    result = owned(value || slot->kind == KIND_QUICK ? value : why_no_java());
  } else {
    result = call_heavy(index, &request, argument);
  }
  wire_release(&request);
  return result;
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

__declspec(dllexport) void __stdcall xlAutoFree12(XlValue *result) {
  bridge_free(result);
}
/* clang-format on */
