/** The sample data, inputs and tables that several templates share. */
@NullMarked
package halley.templates.common;

import org.jspecify.annotations.NullMarked;
