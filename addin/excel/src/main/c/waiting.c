#include "waiting.h"

#include <stdlib.h>
#include <windows.h>

#include "excel.h"
#include "java.h"

enum { MOMENT_MILLISECONDS = 50 };

struct Waiter {
  Waiter *previous, *next;
  XlValue handle;
  /* Only a call that holds its thread has an event. */
  HANDLE answered;
  XlValue *value;
};

static SRWLOCK lock = SRWLOCK_INIT;
static Waiter ring = {.previous = &ring, .next = &ring};
static bool closed;

const XlValue *waiting_failure(void) {
  static const XlValue NO_JAVA = {.as.integer = XL_ERROR_VALUE, .type = XL_ERR};
  static const XlValue INTERRUPTED = {.as.integer = XL_ERROR_NA, .type = XL_ERR};
  JavaState state = java_state();
  return state == JAVA_RUNNING ? &EXCEL_FAILURE : state == JAVA_STARTING ? &INTERRUPTED : &NO_JAVA;
}

static void discard(Waiter *waiter) {
  if (waiter->answered) {
    CloseHandle(waiter->answered);
  }
  free(waiter);
}

Waiter *waiting_add(const XlValue *handle) {
  Waiter *waiter = calloc(1, sizeof *waiter);
  if (!waiter) {
    return NULL;
  }
  if (handle) {
    waiter->handle = *handle;
  } else {
    waiter->answered = CreateEventW(NULL, TRUE, FALSE, NULL);
  }
  AcquireSRWLockExclusive(&lock);
  bool added = !closed && (handle || waiter->answered);
  if (added) {
    waiter->previous = ring.previous;
    waiter->next = &ring;
    ring.previous = ring.previous->next = waiter;
  }
  ReleaseSRWLockExclusive(&lock);
  if (!added) {
    discard(waiter);
  }
  return added ? waiter : NULL;
}

/* Once the ring is closed its waiters are `waiting_close`'s, and may be gone. */
static bool claim(Waiter *waiter) {
  AcquireSRWLockExclusive(&lock);
  bool claimed = !closed;
  if (claimed) {
    waiter->previous->next = waiter->next;
    waiter->next->previous = waiter->previous;
  }
  ReleaseSRWLockExclusive(&lock);
  return claimed;
}

/* Excel may read an asynchronous answer late, so it carries no ownership flag. A refusal is normal
 * after a cancel. */
static XlValue *hand_over(Waiter *waiter, XlValue *value) {
  if (waiter->answered) {
    waiter->value = value;
    SetEvent(waiter->answered);
    return NULL;
  }
  excel_answer(&waiter->handle, value ? value : waiting_failure());
  discard(waiter);
  return value;
}

XlValue *waiting_answer(Waiter *waiter, XlValue *value) {
  return claim(waiter) ? hand_over(waiter, value) : value;
}

void waiting_abandon(Waiter *waiter) {
  if (!claim(waiter)) {
    return;
  }
  if (waiter->answered) {
    hand_over(waiter, NULL);
  } else {
    discard(waiter);
  }
}

bool waiting_is_over(Waiter *waiter) {
  return WaitForSingleObject(waiter->answered, MOMENT_MILLISECONDS) == WAIT_OBJECT_0;
}

XlValue *waiting_take(Waiter *waiter) {
  XlValue *value = waiter->value;
  discard(waiter);
  return value;
}

void waiting_close(void) {
  AcquireSRWLockExclusive(&lock);
  closed = true;
  ReleaseSRWLockExclusive(&lock);
  for (Waiter *waiter = ring.next, *next; waiter != &ring; waiter = next) {
    next = waiter->next;
    hand_over(waiter, NULL);
  }
}
