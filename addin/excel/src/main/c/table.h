/* The table of functions, stored so that Excel can have them before Java has started. One is
 * shipped in lib, and one for the extensions as they are is kept in the user's folder.
 * Registrations.java writes it. */
#ifndef HALLEY_TABLE_H
#define HALLEY_TABLE_H

#include "text.h"
#include "xloper.h"

/* A row's columns. Those from the type text on are xlfRegister's operands, from its third. */
enum {
  IS_HEAVY,
  HELP_ID,
  TYPE_TEXT,
  NAME,
  HELP_TOPIC = TYPE_TEXT + 6,
  FIRST_ARGUMENT_HELP = TYPE_TEXT + 8
};

/* What a table was made from. */
typedef struct {
  uint64_t library_bytes, extensions_digest;
} Stamp;

/* It is never freed. Its file is the stamp, then the rows as they cross the wire. */
typedef struct {
  XlValue *rows;
  size_t size;
  Stamp stamp;
  uint8_t bytes[];
} Table;

/* Returns the stamp of the jars as they are now. */
Stamp table_stamp(const wchar_t *folder);

/* Each returns NULL if there is no such table, or it is damaged. */
const Table *table_of(Stamp stamp, const uint8_t *bytes, size_t size);
const Table *table_stored(const wchar_t *folder, Stamp stamp);
const Table *table_shipped(const wchar_t *folder);

bool table_equals(const Table *one, const Table *other);
void table_store(const Table *table);

const XlValue *table_row(const Table *table, int index);

/* Returns how many arguments a row's type text declares. */
int table_arity(const XlValue *row);

#endif
