import { type Cell, type Rows, textOf } from "../common/cells";

const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:e([-+]?\d+))?\s*(%?)$/i;

/** A spreadsheet would run such a text as a formula. */
const FORMULA_START = /^\s*[-=+@]/;

/** Excel takes a formula of 8,192 characters, and a text of 255 within it. */
const MAX_LITERAL = 2000;
const MAX_TEXT = 255;

/** Reads one typed value. Whatever is not plainly a number stays text, for the function to read by Halley's own rules. */
export function typedCell(text: string): Cell {
  const typed = text.trim();
  const number = NUMBER.exec(typed);
  if (number) {
    // Moving the exponent keeps the digits exact, which dividing by 100 would not.
    const value = Number(`${number[1]}e${Number(number[2] ?? 0) - (number[3] ? 2 : 0)}`);
    return Number.isFinite(value) ? value : typed;
  }
  if (/^(true|false)$/i.test(typed)) return typed.toLowerCase() === "true";
  // People quote a text as they would in a formula.
  return /^"([^"]|"")*"$/.test(typed) ? typed.slice(1, -1).replace(/""/g, '"') : typed || null;
}

function quoted(text: string): string {
  return `"${text.replace(/"/g, '""')}"`;
}

/** Writes cells as a spreadsheet copies them. */
export function tabbed(rows: Rows, write: (cell: Cell) => string = textOf): string {
  return rows
    .map((row) =>
      row
        .map(write)
        .map((text) => (/[\t\n\r"]/.test(text) ? quoted(text) : text))
        .join("\t"),
    )
    .join("\n");
}

/** Writes cells to paste into a sheet, at full precision. No text can become a formula there. */
export function forSheet(rows: Rows, decimalMark: string): string {
  return tabbed(rows, (cell) => {
    if (typeof cell === "number") return String(cell).replace(".", decimalMark);
    return typeof cell === "string" && FORMULA_START.test(cell) ? `'${cell}` : textOf(cell);
  });
}

function literalCell(cell: Cell): string {
  return typeof cell === "string" || cell === null ? quoted(cell ?? "") : textOf(cell);
}

/** Writes an argument as English Excel would, or returns undefined if a formula has no room for it. */
export function literal(rows: Rows): string | undefined {
  const first = rows[0]?.[0] ?? null;
  if (rows.length === 1 && rows[0]?.length === 1) {
    if (typeof first !== "string" || first === "") return first === null ? "" : literalCell(first);
    const pieces = first.match(/.{1,250}/gsu) ?? [];
    return first.length > MAX_LITERAL ? undefined : pieces.map(quoted).join("&");
  }
  if (rows.length > MAX_LITERAL || rows.flat().some((cell) => textOf(cell).length > MAX_TEXT))
    return undefined;
  const text = `{${rows.map((row) => row.map(literalCell).join(",")).join(";")}}`;
  return text.length > MAX_LITERAL ? undefined : text;
}
