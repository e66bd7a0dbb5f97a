/**
 * What all readers of tables share, outside the released Java API: the one vocabulary of column
 * headers ({@link Headers}), and the one rule for rows that are not data ({@link DataRows}).
 */
@NullMarked
package halley.sheet.read.internal;

import org.jspecify.annotations.NullMarked;
