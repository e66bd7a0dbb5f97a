/* The files of an installation. Its files.txt lists them, each as "CRC-32 path", and no other is
 * touched. */
#ifndef HALLEY_FILES_H
#define HALLEY_FILES_H

#include "text.h"

/* Tells whether a program holds one of them open, and gives its path. */
bool files_in_use(const wchar_t *folder, Text *which);

/* Deletes them, and the folders that this empties. A workbook that was changed is kept as
 * NAME.kept-1.xlsx. */
void files_remove(const wchar_t *folder);

#endif
