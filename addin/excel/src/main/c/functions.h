/* Registers the catalogue with Excel, and passes its calls and the menu's on to Java. */
#ifndef HALLEY_FUNCTIONS_H
#define HALLEY_FUNCTIONS_H

#include "text.h"
#include "xloper.h"

/* Registers the rows that Java gave. Adds the name of each one that Excel refuses to `refused`. */
void functions_register(const XlValue *xll_path, const XlValue *rows, Text *refused);
void functions_unregister(void);

#endif
