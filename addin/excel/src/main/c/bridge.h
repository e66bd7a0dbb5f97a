/* The calls between C and halley.excel.Bridge. No Java exception gets past them. */
#ifndef HALLEY_BRIDGE_H
#define HALLEY_BRIDGE_H

#include "text.h"
#include "wire.h"

/* Starts Java if need be. Returns a row of xlfRegister's arguments for each function, for free(),
 * or NULL with the reason in `problem`. */
XlValue *bridge_open(const wchar_t *folder, Text *problem);

/* Starts a request, in memory of this thread's own that Java already has a view of. */
Wire bridge_request(void);

/* Returns a function's result for free(), or NULL. With `preview`, it starts no job. */
XlValue *bridge_call(int function, const Wire *request, bool preview);

/* Starts an asynchronous call. If it returns true, Java answers the handle later. */
bool bridge_start(int function, const Wire *request, bool preview, const XlValue *handle);

/* Runs an item of the menu, given the place and the value of the active cell. */
void bridge_command(int item, const Wire *active_cell);

/* AddIn.java has the same numbers, and the two of a calculation are Excel's. */
typedef enum { OPENED, CALCULATION_ENDED, CALCULATION_CANCELLED, TICK, REMOVED } Event;

/* This and `bridge_command` are for Excel's main thread, where Java may run Excel's commands. */
void bridge_event(Event event);

#endif
