#include "settings.h"

#include <string.h>
#include <wctype.h>

static bool is_padding(wchar_t c) {
  return c == L' ' || c == L'\t' || c == L'"' || c == 0xFEFF;
}

static const wchar_t *skip_padding(const wchar_t *text) {
  while (is_padding(*text)) {
    text++;
  }
  return text;
}

/* Returns what follows a word at the start of a text, or NULL if it does not start so. */
static const wchar_t *after(const wchar_t *text, const wchar_t *word) {
  for (text = skip_padding(text); *word; text++, word++) {
    if (towlower((wint_t)*text) != towlower((wint_t)*word)) {
      return NULL;
    }
  }
  return skip_padding(text);
}

bool settings_find(const wchar_t *text, const wchar_t *name, wchar_t *value, size_t room) {
  for (; *text; text += wcscspn(text, L"\r\n"), text += wcsspn(text, L"\r\n")) {
    const wchar_t *rest = after(text, name);
    const wchar_t *start = rest ? after(rest, L"=") : NULL;
    if (start) {
      size_t length = wcscspn(start, L"\r\n");
      while (length > 0 && is_padding(start[length - 1])) {
        length--;
      }
      if (length == 0 || length >= room) {
        return false;
      }
      memcpy(value, start, length * sizeof(wchar_t));
      value[length] = 0;
      return true;
    }
  }
  return false;
}

int settings_java_version(const wchar_t *release) {
  wchar_t version[64];
  if (!settings_find(release, L"JAVA_VERSION", version, sizeof version / sizeof *version)) {
    return 0;
  }
  long feature = wcstol(wcsncmp(version, L"1.", 2) == 0 ? version + 2 : version, NULL, 10);
  return feature > 0 && feature < 1000 ? (int)feature : 0;
}

long settings_megabytes(const wchar_t *size) {
  static const struct {
    const wchar_t *unit;
    long megabytes;
  } UNITS[] = {{L"", 1},     {L"m", 1},     {L"mb", 1},   {L"mo", 1},
               {L"g", 1024}, {L"gb", 1024}, {L"go", 1024}};
  wchar_t *unit;
  long count = wcstol(size, &unit, 10);
  for (size_t i = 0; count > 0 && count < 1000000 && i < sizeof UNITS / sizeof *UNITS; i++) {
    const wchar_t *rest = after(unit, UNITS[i].unit);
    if (rest && !*rest) {
      return count * UNITS[i].megabytes;
    }
  }
  return 0;
}

bool settings_is_on(const wchar_t *value) {
  static const wchar_t *const WORDS[] = {L"on", L"yes", L"true", L"1"};
  for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++) {
    const wchar_t *rest = after(value, WORDS[i]);
    if (rest && !*rest) {
      return true;
    }
  }
  return false;
}
