/* Gives Excel the functions' names, and takes them back. */
#ifndef HALLEY_NAMES_H
#define HALLEY_NAMES_H

#include "table.h"

/* Registers a table's functions and the timer's command, in the place of any earlier ones. With
 * `rtd`, the background functions use RTD. Adds the name of each function that Excel refuses to
 * `refused`. */
void names_register(const wchar_t *folder, const Table *table, bool rtd, Text *refused);

/* Unregisters them, and deletes their names. */
void names_remove(void);

#endif
