/**
 * The one reader of ranges and options. Every habit of users' data (numbers and dates as text,
 * titles, totals, headers in English or French) is handled here, for every function and host.
 */
@NullMarked
package halley.sheet.read;

import org.jspecify.annotations.NullMarked;
