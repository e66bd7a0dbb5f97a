#include "wire.h"

#include <stdlib.h>
#include <string.h>

enum { TAG_BLANK, TAG_NUMBER, TAG_TEXT, TAG_LOGICAL, TAG_ERROR, TAG_GRID, TAG_PLACE };

/* A Java buffer is indexed by a 32-bit integer. */
static const size_t LARGEST_WIRE = INT32_MAX;

static void put(Wire *wire, const void *data, size_t size) {
  if (!wire->failed && size > wire->capacity - wire->size) {
    size_t needed = wire->size + size;
    size_t capacity = needed + needed / 2 + 256;
    uint8_t *grown =
        needed > LARGEST_WIRE ? NULL : realloc(wire->borrowed ? NULL : wire->bytes, capacity);
    wire->failed = grown == NULL;
    if (grown) {
      wire->bytes = wire->borrowed ? memcpy(grown, wire->bytes, wire->size) : grown;
      wire->borrowed = false;
      wire->capacity = capacity;
    }
  }
  if (!wire->failed) {
    memcpy(wire->bytes + wire->size, data, size);
    wire->size += size;
  }
}

static void put_tagged(Wire *wire, uint8_t tag, const void *data, size_t size) {
  put(wire, &tag, 1);
  if (size > 0) {
    put(wire, data, size);
  }
}

static bool is_blank(const XlValue *value) {
  return xl_type(value) == XL_NIL || xl_type(value) == XL_MISSING;
}

static void put_cell(Wire *wire, const XlValue *cell) {
  uint32_t type = xl_type(cell);
  if (type == XL_NUM || type == XL_INT) {
    double number = type == XL_NUM ? cell->as.number : cell->as.integer;
    put_tagged(wire, TAG_NUMBER, &number, sizeof number);
  } else if (type == XL_STR) {
    put_tagged(wire, TAG_TEXT, cell->as.text, sizeof(uint16_t) * (cell->as.text[0] + 1u));
  } else if (type == XL_BOOL || type == XL_ERR) {
    put_tagged(wire, type == XL_BOOL ? TAG_LOGICAL : TAG_ERROR, &cell->as.integer, sizeof(int32_t));
  } else if (is_blank(cell)) {
    put_tagged(wire, TAG_BLANK, NULL, 0);
  } else {
    int32_t code = XL_ERROR_VALUE;
    put_tagged(wire, TAG_ERROR, &code, sizeof code);
  }
}

void wire_put_value(Wire *wire, const XlValue *value) {
  if (xl_type(value) != XL_MULTI) {
    put_cell(wire, value);
    return;
  }
  const XlValue *cells = value->as.array.cells;
  int32_t rows = value->as.array.rows, columns = value->as.array.columns;
  if (rows < 1 || columns < 1) {
    put_tagged(wire, TAG_BLANK, NULL, 0);
    return;
  }
  /* A whole-column reference is mostly blank rows, which need not cross. */
  size_t width = (size_t)columns, used = (size_t)rows * width;
  while (used > 0 && is_blank(&cells[used - 1])) {
    used--;
  }
  int32_t shape[] = {rows, columns, (int32_t)((used + width - 1) / width)};
  put_tagged(wire, TAG_GRID, shape, sizeof shape);
  for (size_t i = 0; i < (size_t)shape[2] * width; i++) {
    put_cell(wire, &cells[i]);
  }
}

void wire_put_place(Wire *wire, const XlValue *sheet_name, const XlValue *reference) {
  const XlAreas *areas = xl_areas(reference);
  if (!areas || xl_type(sheet_name) != XL_STR) {
    put_tagged(wire, TAG_BLANK, NULL, 0);
    return;
  }
  put_tagged(wire, TAG_PLACE, &areas->first, sizeof areas->first);
  put_cell(wire, sheet_name);
}

void wire_release(Wire *wire) {
  free(wire->borrowed ? NULL : wire->bytes);
  *wire = (Wire){0};
}

typedef struct {
  const uint8_t *next;
  size_t left;
} Reader;

static bool take(Reader *reader, void *into, size_t size) {
  if (size > reader->left) {
    return false;
  }
  if (into) {
    memcpy(into, reader->next, size);
  }
  reader->next += size;
  reader->left -= size;
  return true;
}

/* Reads a cell and adds the length of its text to `units`. With no `texts`, it only measures. */
static bool take_cell(Reader *reader, XlValue *cell, uint16_t *texts, size_t *units) {
  uint8_t tag;
  uint16_t length = 0;
  if (!take(reader, &tag, 1)) {
    return false;
  }
  if (tag == TAG_NUMBER) {
    cell->type = XL_NUM;
    return take(reader, &cell->as.number, sizeof(double));
  }
  if (tag == TAG_LOGICAL || tag == TAG_ERROR) {
    cell->type = tag == TAG_LOGICAL ? XL_BOOL : XL_ERR;
    return take(reader, &cell->as.integer, sizeof(int32_t));
  }
  /* A blank becomes an empty text, because Excel shows a returned blank as 0. */
  if (tag != TAG_BLANK &&
      (tag != TAG_TEXT || !take(reader, &length, sizeof length) || length > XL_LONGEST_TEXT)) {
    return false;
  }
  cell->type = XL_STR;
  cell->as.text = texts ? texts + *units : NULL;
  *units += length + 1u;
  if (texts) {
    cell->as.text[0] = length;
  }
  return take(reader, texts ? cell->as.text + 1 : NULL, sizeof(uint16_t) * length);
}

XlValue *wire_read_value(const uint8_t *bytes, size_t size) {
  Reader reader = {bytes, size};
  int32_t shape[] = {1, 1, 1};
  bool is_grid = size > 0 && bytes[0] == TAG_GRID;
  if (is_grid && !(take(&reader, NULL, 1) && take(&reader, shape, sizeof shape))) {
    return NULL;
  }
  if (shape[0] < 1 || shape[1] < 1 || shape[2] != shape[0]) {
    return NULL;
  }
  size_t count = (size_t)shape[0] * (size_t)shape[1], units = 0;
  Reader measure = reader;
  for (size_t i = 0; i < count; i++) {
    XlValue unused;
    if (!take_cell(&measure, &unused, NULL, &units)) {
      return NULL;
    }
  }
  XlValue *value = calloc(1, sizeof(XlValue) * (count + is_grid) + sizeof(uint16_t) * units);
  if (!value) {
    return NULL;
  }
  XlValue *cells = value + is_grid;
  units = 0;
  for (size_t i = 0; i < count; i++) {
    take_cell(&reader, &cells[i], (uint16_t *)(cells + count), &units);
  }
  if (is_grid) {
    *value = (XlValue){.as.array = {cells, shape[0], shape[1]}, .type = XL_MULTI};
  }
  return value;
}
