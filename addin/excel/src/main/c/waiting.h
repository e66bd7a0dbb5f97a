/* The calls that wait for a job's result. They are kept here, so that each is answered even if Java
 * crashes. */
#ifndef HALLEY_WAITING_H
#define HALLEY_WAITING_H

#include <stdbool.h>

#include "xloper.h"

typedef struct Waiter Waiter;

/* Takes the handle of an asynchronous call, or NULL for a call that holds its thread. Returns NULL
 * if Java has crashed, or there is no memory. */
Waiter *waiting_add(const XlValue *handle);

/* Ends a wait, once, and takes the value; with NULL the call gets an error. Returns the value if
 * Excel now has it, for free() when Excel is done with it. */
XlValue *waiting_answer(Waiter *waiter, XlValue *value);

/* Ends a wait whose asynchronous call Excel has cancelled. */
void waiting_abandon(Waiter *waiter);

/* For a call that holds its thread: tells whether it was answered within a moment. */
bool waiting_is_over(Waiter *waiter);

/* Frees such a waiter once it is answered, and returns its value for free(), or NULL. */
XlValue *waiting_take(Waiter *waiter);

/* Gives every call an error, and takes no more. */
void waiting_close(void);

/* What a call gives that Java could not answer. */
const XlValue *waiting_failure(void);

#endif
