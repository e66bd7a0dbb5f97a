/* Lets a cell wait for its job through RTD, so that Excel's calculation ends meanwhile. All is for
 * Excel's main thread. */
#ifndef HALLEY_RTD_H
#define HALLEY_RTD_H

#include <stdbool.h>
#include <stdint.h>

/* Tells whether the server can be registered here, and logs why not. */
bool rtd_open(void);

/* Tells whether it has worked so far. */
bool rtd_is_usable(void);

/* Has Excel calculate the calling cell again when Java wakes a topic, and tells whether it will. */
bool rtd_subscribe(uint64_t topic);

/* For xlAutoClose. Unless the add-in is being removed, the user may still cancel the exit. */
void rtd_close(bool is_removal);

#endif
