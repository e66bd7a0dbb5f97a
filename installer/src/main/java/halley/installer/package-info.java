/** Builds what users install: halley-setup.exe and the portable archive. */
@NullMarked
package halley.installer;

import org.jspecify.annotations.NullMarked;
