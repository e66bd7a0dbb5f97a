import type { Result } from "../common/cells";
import { button, make, Notice } from "../common/dom";
import { addChart } from "./chart";
import { sizeOf, tableOf } from "./table";
import { forSheet } from "./text";

const MAX_ROWS = 200;
const MAX_COLUMNS = 60;

export interface Formula {
  text: string;

  /** The arguments that are too large for a formula, and stand in it as names. */
  ranges: string[];
}

async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  // Over plain HTTP from another machine, a page has only the older way.
  const focused = document.activeElement;
  const box = document.body.appendChild(make("textarea", { value: text }));
  box.select();
  const isCopied = document.execCommand("copy");
  box.remove();
  if (focused instanceof HTMLElement) focused.focus();
  if (!isCopied) throw new Error("The browser did not let the page copy.");
}

/** Shows a result with its notes, its chart and its formula, and returns it in a sentence. */
export function showResult(place: HTMLElement, result: Result, formula: Formula): string {
  const { values, error, why } = result;
  const notice = new Notice();
  const mark = make(
    "select",
    { id: "decimal-mark" },
    new Option("point", "."),
    new Option("comma", ","),
  );
  mark.value = (0.5).toLocaleString(navigator.language).includes(",") ? "," : ".";
  const copier = (label: string, text: () => string, done: string) =>
    button(label, () => notice.report(() => copy(text()).then(() => done)));
  const isCut = values.length > MAX_ROWS || (values[0]?.length ?? 0) > MAX_COLUMNS;
  place.replaceChildren(
    make("h3", {}, "Result"),
    make(
      "ul",
      { className: error ? "notes problem" : "notes", hidden: why.length === 0 },
      ...why.map((text) => make("li", {}, text)),
    ),
    tableOf(values, "Result", MAX_ROWS, MAX_COLUMNS),
    make(
      "p",
      { className: "hint", hidden: !isCut },
      `The page shows at most ${MAX_ROWS} rows and ${MAX_COLUMNS} columns. A copy has them all.`,
    ),
    make(
      "div",
      { className: "row" },
      copier(
        "Copy the result",
        () => forSheet(values, mark.value),
        "The result is copied, at full precision.",
      ),
      make("label", { htmlFor: mark.id }, "Decimal mark"),
      mark,
    ),
  );
  addChart(place, values);
  place.append(
    make("h3", {}, "Formula, as in English Excel"),
    make("p", {}, make("code", { id: "formula" }, formula.text)),
    make(
      "p",
      { className: "hint", hidden: formula.ranges.length === 0 },
      `In your sheet, put a range in the place of: ${formula.ranges.join(", ")}.`,
    ),
    copier("Copy the formula", () => formula.text, "The formula is copied."),
    notice.element,
  );
  return error ? `The result is ${error}.` : `The result has ${sizeOf(values)}.`;
}
