/** The template workbooks. Each is a class that describes its sheets to the kit. */
@NullMarked
package halley.templates;

import org.jspecify.annotations.NullMarked;
