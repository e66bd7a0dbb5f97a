#include "text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

enum { LARGEST_FILE = 65536 };

static void append(Text *text, const wchar_t *format, va_list arguments) {
  size_t used = wcslen(text->chars);
  _vsnwprintf(text->chars + used, TEXT_ROOM - 1 - used, format, arguments);
  text->chars[TEXT_ROOM - 1] = 0;
}

Text text_of(const wchar_t *format, ...) {
  Text text = {0};
  va_list arguments;
  va_start(arguments, format);
  append(&text, format, arguments);
  va_end(arguments);
  return text;
}

void text_append(Text *text, const wchar_t *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  append(text, format, arguments);
  va_end(arguments);
}

Text text_variable(const wchar_t *name) {
  Text value = {0};
  if (GetEnvironmentVariableW(name, value.chars, TEXT_ROOM) >= TEXT_ROOM) {
    return (Text){0};
  }
  const wchar_t *start = value.chars + (value.chars[0] == L'"');
  return text_of(L"%.*ls", (int)wcscspn(start, L"\""), start);
}

void text_to_parent(Text *path) {
  wchar_t *last = wcsrchr(path->chars, L'\\');
  *(last ? last : path->chars) = 0;
}

wchar_t *text_read_file(const wchar_t *path) {
  FILE *file = _wfopen(path, L"rb");
  if (!file) {
    return NULL;
  }
  char *bytes = calloc(LARGEST_FILE, 1);
  wchar_t *text = bytes ? calloc(LARGEST_FILE + 1, sizeof(wchar_t)) : NULL;
  if (text) {
    int size = (int)fread(bytes, 1, LARGEST_FILE, file);
    if (memcmp(bytes, "\xFF\xFE", 2) == 0) {
      memcpy(text, bytes, (size_t)size);
    } else if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, bytes, size, text,
                                    LARGEST_FILE)) {
      MultiByteToWideChar(CP_ACP, 0, bytes, size, text, LARGEST_FILE);
    }
  }
  free(bytes);
  fclose(file);
  return text;
}
