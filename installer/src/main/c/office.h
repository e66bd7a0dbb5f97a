/* Excel on this machine: its bitness, its process, and the add-ins that it opens. */
#ifndef HALLEY_OFFICE_H
#define HALLEY_OFFICE_H

#include "text.h"

/* Returns 32 or 64, or 0 if no Excel is found. */
int office_bits(void);

/* Returns Excel's version, such as "16.0.17928.20114" or just "15", or an empty text. */
Text office_version(void);

/* Tells whether Excel is running in this user's session. */
bool office_is_running(void);

/* Returns the lines that ExcelChecks.java describes, for free(); or NULL. */
wchar_t *office_describe(void);

/* Makes Excel open this XLL, in the place of any other halley.xll or else after all add-ins. */
bool office_register(const wchar_t *xll);

/* Takes this XLL off the list, and closes the gap. */
bool office_unregister(const wchar_t *xll);

#endif
