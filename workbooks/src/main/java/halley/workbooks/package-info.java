/**
 * What users do with a workbook, for the command line and for any other front end. Nothing here
 * writes to a console. Read {@link halley.workbooks.Changes}, {@link halley.workbooks.Refresh} and
 * {@link halley.workbooks.WhatIf} first.
 */
@NullMarked
package halley.workbooks;

import org.jspecify.annotations.NullMarked;
