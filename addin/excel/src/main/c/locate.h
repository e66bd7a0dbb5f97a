/* Finds the user's settings, and a Java that Excel can load. halley.exe and the installer share
 * this. */
#ifndef HALLEY_LOCATE_H
#define HALLEY_LOCATE_H

#include "text.h"

enum { OLDEST_JAVA = 17 };

/* Lets the kernels load the JDK's vector module when they need it, if the runtime has it. */
#define JAVA_VECTORS "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"

/* Looks beside the add-in, then at the `java` setting (or ""), JAVA_HOME, the registry and PATH.
 * Sets `home`, or explains in `problem` why each Java that it met will not do. */
bool locate_java(const wchar_t *folder, const wchar_t *setting, Text *home, Text *problem);

/* What halley.ini says about starting Java. Each is empty or 0 if it is not set. */
typedef struct {
  Text java;
  long heap_mb;
} JavaSettings;

/* Returns the folder of halley.ini, as Host.java finds it. */
Text locate_user_folder(void);
bool locate_settings(JavaSettings *settings, Text *problem);

/* Tells whether halley.ini turns `rtd` on. Preferences.java reports a value that is neither on nor
 * off. */
bool locate_wants_rtd(void);

/* Java reads its own paths in the system's code page. This shortens one that does not fit. */
bool locate_fit_code_page(Text *path);

/* Returns the processor that a program was built for, or 0 if it cannot be read. */
unsigned short locate_machine(const wchar_t *path);

#endif
