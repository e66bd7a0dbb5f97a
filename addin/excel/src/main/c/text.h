/* Paths, small files and messages, as wide text. */
#ifndef HALLEY_TEXT_H
#define HALLEY_TEXT_H

#include <stdbool.h>
#include <wchar.h>

enum { TEXT_ROOM = 2048 };

/* A bounded, terminated text. What does not fit is cut off. */
typedef struct {
  wchar_t chars[TEXT_ROOM];
} Text;

/* Formats as printf does; use %ls for wide strings. */
Text text_of(const wchar_t *format, ...);
void text_append(Text *text, const wchar_t *format, ...);

/* Returns an environment variable without its quotes, or an empty text. */
Text text_variable(const wchar_t *name);

/* Cuts the last part off a path. */
void text_to_parent(Text *path);

/* Returns a small file for free(), or NULL. It may be UTF-8, UTF-16 or in the system's code page.
 */
wchar_t *text_read_file(const wchar_t *path);

#endif
