#include "table.h"

#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#include "locate.h"
#include "report.h"
#include "wire.h"

#define FILE_NAME L"\\functions.bin"

enum { LARGEST_FILE = 64 << 20 };

/* FNV-1a. */
static uint64_t digest(uint64_t sum, const void *data, size_t size) {
  for (size_t i = 0; i < size; i++) {
    sum = (sum ^ ((const uint8_t *)data)[i]) * 0x100000001B3;
  }
  return sum;
}

/* Returns the size of a folder's jars, and a digest of their names, sizes and times, in any order.
 */
static Stamp survey(const wchar_t *parent, const wchar_t *name) {
  Stamp stamp = {0};
  WIN32_FIND_DATAW file;
  HANDLE listing = FindFirstFileW(text_of(L"%ls\\%ls\\*.jar", parent, name).chars, &file);
  if (listing != INVALID_HANDLE_VALUE) {
    do {
      uint64_t sum =
          digest(0xCBF29CE484222325, file.cFileName, sizeof(wchar_t) * wcslen(file.cFileName));
      sum = digest(sum, &file.ftLastWriteTime, sizeof file.ftLastWriteTime);
      stamp.extensions_digest += digest(sum, &file.nFileSizeLow, sizeof file.nFileSizeLow);
      stamp.library_bytes += file.nFileSizeLow;
    } while (FindNextFileW(listing, &file));
    FindClose(listing);
  }
  return stamp;
}

/* An installer gives the library's files new times, so only their size counts. */
Stamp table_stamp(const wchar_t *folder) {
  return (Stamp){survey(folder, L"lib").library_bytes,
                 survey(folder, L"extensions").extensions_digest +
                     survey(locate_user_folder().chars, L"extensions").extensions_digest};
}

const XlValue *table_row(const Table *table, int index) {
  return table->rows->as.array.cells + (size_t)index * (size_t)table->rows->as.array.columns;
}

int table_arity(const XlValue *row) {
  const uint16_t *type = row[TYPE_TEXT].as.text;
  int arity = 0;
  while (arity + 2 <= type[0] && (type[arity + 2] == L'Q' || type[arity + 2] == L'U')) {
    arity++;
  }
  return arity;
}

static bool is_whole(const Table *table) {
  if (!table->rows || table->rows->type != XL_MULTI ||
      table->rows->as.array.columns <= FIRST_ARGUMENT_HELP) {
    return false;
  }
  for (int i = 0; i < table->rows->as.array.rows; i++) {
    const XlValue *row = table_row(table, i);
    if (row[IS_HEAVY].type != XL_BOOL || row[HELP_ID].type != XL_NUM || row[NAME].type != XL_STR ||
        row[TYPE_TEXT].type != XL_STR || row[TYPE_TEXT].as.text[0] < 2 ||
        FIRST_ARGUMENT_HELP + table_arity(row) >= table->rows->as.array.columns) {
      return false;
    }
  }
  return true;
}

const Table *table_of(Stamp stamp, const uint8_t *bytes, size_t size) {
  Table *table = malloc(sizeof *table + size);
  if (table) {
    *table = (Table){wire_read_value(bytes, size), size, stamp};
    memcpy(table->bytes, bytes, size);
    if (!is_whole(table)) {
      free(table->rows);
      free(table);
      return NULL;
    }
  }
  return table;
}

/* With a stamp, it takes only a table that has it. */
static const Table *read_file(const wchar_t *path, const Stamp *wanted) {
  FILE *file = _wfopen(path, L"rb");
  if (!file) {
    return NULL;
  }
  Stamp stamp;
  long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) - (long)sizeof stamp : 0;
  uint8_t *bytes = size > 0 && size < LARGEST_FILE ? malloc((size_t)size) : NULL;
  rewind(file);
  bool fits = bytes && fread(&stamp, sizeof stamp, 1, file) == 1 &&
              (!wanted || memcmp(&stamp, wanted, sizeof stamp) == 0) &&
              fread(bytes, (size_t)size, 1, file) == 1;
  const Table *table = fits ? table_of(stamp, bytes, (size_t)size) : NULL;
  free(bytes);
  fclose(file);
  return table;
}

const Table *table_stored(const wchar_t *folder, Stamp stamp) {
  const Table *own = read_file(text_of(L"%ls" FILE_NAME, locate_user_folder().chars).chars, &stamp);
  return own ? own : read_file(text_of(L"%ls\\lib" FILE_NAME, folder).chars, &stamp);
}

const Table *table_shipped(const wchar_t *folder) {
  return read_file(text_of(L"%ls\\lib" FILE_NAME, folder).chars, NULL);
}

bool table_equals(const Table *one, const Table *other) {
  return one->size == other->size && memcmp(one->bytes, other->bytes, one->size) == 0;
}

/* Another Excel may be reading the file, so it is replaced whole. */
void table_store(const Table *table) {
  Text path = text_of(L"%ls" FILE_NAME, report_folder().chars);
  Text draft = text_of(L"%ls.%lu", path.chars, GetCurrentProcessId());
  FILE *file = _wfopen(draft.chars, L"wb");
  if (file) {
    bool written = fwrite(&table->stamp, sizeof table->stamp, 1, file) == 1 &&
                   fwrite(table->bytes, table->size, 1, file) == 1;
    if (fclose(file) != 0 || !written ||
        !MoveFileExW(draft.chars, path.chars, MOVEFILE_REPLACE_EXISTING)) {
      DeleteFileW(draft.chars);
    }
  }
}
