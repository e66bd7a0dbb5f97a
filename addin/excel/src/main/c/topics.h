/* The topics of RTD that Excel is connected to, and the notices that their jobs have ended. A topic
 * is only a signal: its cell takes the result from Java. All but the two `wake` functions are for
 * Excel's main thread. */
#ifndef HALLEY_TOPICS_H
#define HALLEY_TOPICS_H

#include <stdbool.h>
#include <stdint.h>

#include "rtd_interfaces.h"

/* Makes the hidden window through which other threads reach this one. */
bool topics_prepare(void);

/* Takes Excel's callback, and tells whether it could. */
bool topics_start(IUnknown *callback);
bool topics_are_started(void);

/* Drops every topic, and lets go of the callback. */
void topics_stop(void);

/* Does that now, or with `when_hidden` once Excel has no window left, and tells Excel. */
void topics_quit(bool when_hidden);

/* Takes Excel's number for a topic and Java's, and returns the topic's value, or 0 if there is no
 * memory. */
LONG topics_connect(LONG id, uint64_t topic);
void topics_disconnect(LONG id);
bool topics_has(uint64_t topic);

/* Returns the topics that were woken since the last time, as RefreshData gives them, or NULL. */
SAFEARRAY *topics_take_changes(LONG *count);

/* Tells Excel again of any change that it has not fetched. */
void topics_remind(void);

void topics_wake(uint64_t topic);
void topics_wake_all(void);

#endif
