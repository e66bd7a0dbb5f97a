/* Finds a Java installation that Excel can load. */
#ifndef HALLEY_LOCATE_H
#define HALLEY_LOCATE_H

#include "text.h"

enum { OLDEST_JAVA = 17 };

/* Looks beside the add-in, then at the `java` setting (or NULL), JAVA_HOME, the registry and PATH.
 * Sets `home`, or explains in `problem` why each Java that it met will not do. */
bool locate_java(const wchar_t *folder, const wchar_t *setting, Text *home, Text *problem);

#endif
