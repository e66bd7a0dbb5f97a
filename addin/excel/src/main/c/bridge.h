/* The calls between C and halley.excel.Bridge. No Java exception gets past them. */
#ifndef HALLEY_BRIDGE_H
#define HALLEY_BRIDGE_H

#include "table.h"
#include "waiting.h"
#include "wire.h"

/* Starts Java if need be, and returns the functions to register, or NULL. It waits for Java only if
 * no stored table fits. */
const Table *bridge_open(const wchar_t *folder);

/* Waits for Java, and starts a request in memory of this thread's own. The request has failed if
 * Java does not run. */
Wire bridge_request(void);

/* Returns a quick function's result for `bridge_free`, or NULL. */
XlValue *bridge_call(int function, const Wire *request);

/* Frees any result, of this thread's or from malloc(). */
void bridge_free(XlValue *result);

/* How a heavy call waits. Way.java has the same order. */
typedef enum { WAY_PREVIEW, WAY_ASYNCHRONOUS, WAY_BLOCKING, WAY_TOPIC } Way;

/* Starts a heavy call, whose waiter is answered now or later. With WAY_TOPIC it may return a topic
 * of RTD, which stands for the call from then on; otherwise it returns 0. */
uint64_t bridge_start(int function, const Wire *request, Way way, Waiter *waiter);

/* Runs an item of the menu, given the place and the value of the active cell. */
void bridge_command(int item, const Wire *active_cell);

/* Event.java has the same order. */
typedef enum {
  /* These are for commands on Excel's main thread, where Java may run Excel's commands. Each
     returns whether the status bar wants a tick. */
  OPENED,
  CALCULATION_ENDED,
  CALCULATION_CANCELLED,
  TICK,
  CLOSING,
  REMOVED,
  /* This one is about a waiter, and returns true. */
  GIVEN_UP,
  /* These are about a topic, and the first returns whether its job is still running. */
  CONNECTED,
  DISCONNECTED
} Event;

bool bridge_event(Event event, uint64_t subject);

#endif
