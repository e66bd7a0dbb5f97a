/* Has Excel run a command a second from now, when it is idle. Only a command may use it. */
#ifndef HALLEY_TIMER_H
#define HALLEY_TIMER_H

#include <stdbool.h>

#define TIMER_COMMAND L"Halley_halleyTick"

/* Sets the timer unless it is set, and tells whether it can be counted on: Excel took it, and has
 * not missed the last. */
bool timer_set(void);

/* The command calls this first. */
void timer_has_run(void);

/* A timer left behind would make Excel look for a command that is gone. */
void timer_cancel(void);

#endif
