/** Generates halley.oxt during the build. None of this goes into the extension. */
@NullMarked
package halley.libreoffice.build;

import org.jspecify.annotations.NullMarked;
