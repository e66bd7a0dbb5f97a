/* Tells the user of a fault without Java's help, from any thread. */
#ifndef HALLEY_REPORT_H
#define HALLEY_REPORT_H

#include "text.h"

/* Returns the user's folder, which is first made if need be. */
Text report_folder(void);

/* Adds an entry to halley.log, in the form that Log.java writes. */
void report_in_log(const wchar_t *entry);

/* Shows a message of Windows's, which needs nothing of Excel, and waits until it is closed. */
void report_in_window(const wchar_t *message);

#endif
