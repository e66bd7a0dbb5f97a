/** What a cell holds, as the server's JSON has it. A blank is null. */
export type Cell = number | string | boolean | null | { error: string };

export type Rows = Cell[][];

/** The result of a call, asked for with error_objects. */
export interface Result {
  values: Rows;
  error: string | null;
  why: string[];
}

export function isError(cell: Cell | undefined): cell is { error: string } {
  return typeof cell === "object" && cell !== null;
}

/** Writes a cell as a spreadsheet would, at full precision. */
export function textOf(cell: Cell): string {
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return isError(cell) ? cell.error : String(cell ?? "");
}

export function count(how: number, noun: string): string {
  return `${how.toLocaleString("en")} ${noun}${how === 1 ? "" : "s"}`;
}
