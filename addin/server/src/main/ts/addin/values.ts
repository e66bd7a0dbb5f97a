import { type Cell, isError, type Result, type Rows } from "../common/cells";

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** Excel on the web leaves a cell at #BUSY! for ever if its result is longer than this. */
const MAX_WEB_CHARACTERS = 2_000_000;

const KNOWN_ERRORS = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A|GETTING_DATA|SPILL!|CALC!)$/;

/** The only errors that a custom function may give. */
const RETURNABLE_ERRORS = /^#(NULL!|DIV\/0!|VALUE!|NUM!|N\/A)$/;

/** Returns an error value. Anything that Halley does not know, such as #FIELD!, is #VALUE!. */
export function errorCell(code: unknown): Cell {
  return { error: typeof code === "string" && KNOWN_ERRORS.test(code) ? code : "#VALUE!" };
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? value : errorCell("#NUM!");
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (value === null || value === undefined) return null;
  // An error comes as a CustomFunctions.Error or, as other data types do, as a plain object.
  const { code, type, basicType, basicValue } = value as Record<string, unknown>;
  return code !== undefined || basicValue === undefined || type === "Error" || basicType === "Error"
    ? errorCell(code ?? basicValue)
    : cellOf(basicValue);
}

/** Reads an argument as Excel passes it. One that was left out is null. */
export function rowsOf(argument: unknown): Rows {
  return Array.isArray(argument)
    ? argument.map((row) => (Array.isArray(row) ? row.map(cellOf) : [cellOf(row)]))
    : [[cellOf(argument)]];
}

/** Returns an argument as the server takes it. Of whole columns, only the rows in use are sent. */
export function wireForm(rows: Rows): Cell | Rows | { whole_columns: Rows } {
  if (rows.length !== SHEET_ROWS)
    return rows.length === 1 && rows[0]?.length === 1 ? (rows[0][0] ?? null) : rows;
  let used = rows.length;
  while (used > 1 && rows[used - 1]?.every((cell) => cell === null || cell === "")) used--;
  return { whole_columns: rows.slice(0, used) };
}

/** CustomFunctions.Error does not exist yet while this script loads, so it is looked up at each use. */
export function excelError(code: string, message?: string): CustomFunctions.Error {
  return new CustomFunctions.Error(
    (RETURNABLE_ERRORS.test(code) ? code : "#VALUE!") as CustomFunctions.ErrorCode,
    message,
  );
}

/** Excel would show 0 for a null, so a blank becomes an empty text. */
export function excelValues(result: Result): unknown[][] {
  return result.values.map((row) =>
    row.map((cell) => (isError(cell) ? excelError(cell.error) : (cell ?? ""))),
  );
}

export function isTooLargeToShow(result: Result): boolean {
  return (
    Office.context?.platform === Office.PlatformType.OfficeOnline &&
    JSON.stringify(result.values).length > MAX_WEB_CHARACTERS
  );
}
