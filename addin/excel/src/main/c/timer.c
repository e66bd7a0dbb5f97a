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
  XlValue now;
  if (!excel_call(XLF_NOW, &now, 0, NULL) || xl_type(&now) != XL_NUM) {
    return false;
  }
  bool is_overdue = xl_type(&due) == XL_NUM && now.as.number > due.as.number + 5 * SECOND;
  if (is_overdue) {
    timer_cancel();
  }
  if (xl_type(&due) != XL_NUM) {
    due = (XlValue){.as.number = now.as.number + SECOND, .type = XL_NUM};
    due.type = on_time(2) ? XL_NUM : XL_NIL;
  }
  return xl_type(&due) == XL_NUM && !is_overdue;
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
