/** Reading and writing users' files safely, and CSV as people save it. */
@NullMarked
package halley.headless.files;

import org.jspecify.annotations.NullMarked;
