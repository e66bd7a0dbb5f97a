import { type Cell, count, isError, type Rows, textOf } from "../common/cells";
import { make } from "../common/dom";

/** Returns the first row if it is a header: all texts, or a text and then numbers in order, as a triangle has. */
export function headerOf(rows: Rows): string[] | undefined {
  const [first = [], ...rest] = rows;
  const isRun =
    first.length > 2 && first.slice(1).every((cell, at) => cell === (at + 1) * Number(first[1]));
  const isHeader =
    rest.length > 0 &&
    typeof first[0] === "string" &&
    (isRun || first.every((cell) => typeof cell === "string"));
  return isHeader ? first.map(textOf) : undefined;
}

/** Shows eight significant digits, and every digit before the decimal point. */
function shown(cell: Cell): string {
  if (typeof cell !== "number" || Number.isInteger(cell)) return textOf(cell);
  return String(Number(Math.abs(cell) >= 1e6 ? cell.toFixed(2) : cell.toPrecision(8)));
}

export function sizeOf(rows: Rows): string {
  return `${count(rows.length, "row")} by ${count(rows[0]?.length ?? 0, "column")}`;
}

/** Shows the first rows and columns of some cells, in a frame that scrolls by keyboard too. */
export function tableOf(rows: Rows, label: string, maxRows: number, maxColumns = 60): HTMLElement {
  const hasHeader = headerOf(rows) !== undefined;
  const table = make(
    "table",
    {},
    ...rows
      .slice(0, maxRows)
      .map((row, at) =>
        make(
          "tr",
          {},
          ...row
            .slice(0, maxColumns)
            .map((cell) =>
              hasHeader && at === 0
                ? make("th", { scope: "col" }, textOf(cell))
                : make(
                    "td",
                    { className: isError(cell) ? "problem" : typeof cell, title: textOf(cell) },
                    shown(cell),
                  ),
            ),
        ),
      ),
  );
  const frame = make("div", { className: "frame", tabIndex: 0 }, table);
  frame.setAttribute("role", "region");
  frame.setAttribute("aria-label", label);
  return frame;
}
