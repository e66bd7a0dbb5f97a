/* Reads "name = value" files: halley.ini and a Java installation's `release`. Nothing here depends
 * on Windows, so it is also tested under AddressSanitizer. */
#ifndef HALLEY_SETTINGS_H
#define HALLEY_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>
#include <wchar.h>

/* Finds a name, in any case, and copies its value without quotes. Fails if it does not fit. */
bool settings_find(const wchar_t *text, const wchar_t *name, wchar_t *value, size_t room);

/* Returns the feature version in a `release` file: 17 for "17.0.2", 8 for "1.8.0", or else 0. */
int settings_java_version(const wchar_t *release);

/* Returns the megabytes in "512m", "4g", "4 GB" or "512", or 0 if it is not such a size. */
long settings_megabytes(const wchar_t *size);

/* Tells whether a value is "on", "yes", "true" or "1", in any case. */
bool settings_is_on(const wchar_t *value);

#endif
