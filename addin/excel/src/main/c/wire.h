/* Values as they cross to Java and back: one buffer for a whole call. Wire.java describes the
 * format. Nothing here depends on Windows, so it is also tested under AddressSanitizer. */
#ifndef HALLEY_WIRE_H
#define HALLEY_WIRE_H

#include <stdbool.h>

#include "xloper.h"

/* A growing buffer. Start from all zeros, or on `borrowed` bytes that it leaves when they are full.
 * After a lack of memory it is `failed` and stays so. */
typedef struct {
  uint8_t *bytes;
  size_t size, capacity;
  bool failed, borrowed;
} Wire;

void wire_put_value(Wire *wire, const XlValue *value);

/* Writes the first area of a reference on a named sheet, or "nowhere" if either is not that. */
void wire_put_place(Wire *wire, const XlValue *sheet_name, const XlValue *reference);

void wire_release(Wire *wire);

/* Returns the value in one block for free(), or NULL if memory or the format fails. */
XlValue *wire_read_value(const uint8_t *bytes, size_t size);

#endif
