#include "timer.h"

#include "excel.h"

static const double SECOND = 1.0 / 86400;

static XlValue due = {.type = XL_NIL};

static bool on_time(int count) {
  ShortText storage;
  XlValue command = excel_text(TIMER_COMMAND, &storage), tolerance = {.type = XL_MISSING},
          wanted = {.type = XL_BOOL};
  return excel_run(XLC_ON_TIME, count, (const XlValue *[]){&due, &command, &tolerance, &wanted});
}

bool timer_set(void) {
  if (xl_type(&due) != XL_NUM && excel_call(XLF_NOW, &due, 0, NULL) && xl_type(&due) == XL_NUM) {
    due.as.number += SECOND;
    due.type = on_time(2) ? XL_NUM : XL_NIL;
  }
  return xl_type(&due) == XL_NUM;
}

void timer_has_run(void) {
  due.type = XL_NIL;
}

void timer_cancel(void) {
  if (xl_type(&due) == XL_NUM) {
    on_time(4);
  }
  due.type = XL_NIL;
}
