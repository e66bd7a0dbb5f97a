/** The catalogue as an add-in for LibreOffice Calc. */
@NullMarked
package halley.libreoffice;

import org.jspecify.annotations.NullMarked;
