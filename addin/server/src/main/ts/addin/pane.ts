import { offerSignIn } from "../common/account";
import type { Api } from "../common/api";
import {
  type Catalogue,
  type Definition,
  fetchCatalogue,
  helpLink,
  offerSearch,
} from "../common/catalogue";
import { type Result, textOf } from "../common/cells";
import { button, make, Notice, part, prose } from "../common/dom";
import { offerTemplates } from "../common/templates";
import { ownReason } from "./call";
import { errorCell } from "./values";
import { isTooOld, TOO_OLD } from "./workbook";

/** Cells that were calculated before the user signed in are in error until they are calculated again. */
async function recalculate(): Promise<void> {
  await Excel.run(async (context) => context.workbook.application.calculate("Full")).catch(() => {
    throw new Error(
      "You are signed in, but Excel did not calculate again. Leave the cell, and calculate the workbook.",
    );
  });
}

function insertExample(definition: Definition): Promise<string> {
  return Excel.run(async (context) => {
    const cell = context.workbook.getActiveCell().load("address, formulas, values");
    await context.sync();
    // A cell that a formula spills into has a value and no formula.
    if (cell.formulas[0]?.[0] !== "" || cell.values[0]?.[0] !== "") {
      throw new Error(
        `${cell.address} is not empty. Select an empty cell, with room below it and to its right.`,
      );
    }
    cell.formulas = [[definition.example]];
    await context.sync();
    return `The example is in ${cell.address}.`;
  });
}

function entry(definition: Definition): HTMLElement {
  const notice = new Notice();
  const inputs = definition.arguments.slice(0, definition.listed_arguments);
  return make(
    "details",
    {},
    make(
      "summary",
      {},
      make("strong", {}, definition.name),
      make("span", {}, ...prose(definition.summary)),
    ),
    make("p", {}, make("code", {}, definition.signature)),
    make(
      "dl",
      {},
      ...inputs.flatMap((input) => [
        make("dt", {}, input.name),
        make("dd", {}, ...prose(input.help)),
      ]),
    ),
    make(
      "div",
      { className: "row" },
      button("Insert the example", () => notice.report(() => insertExample(definition))),
      helpLink(definition),
    ),
    notice.element,
  );
}

async function explainSelection(api: Api, catalogue: Catalogue): Promise<string> {
  const cell = await Excel.run(async (context) => {
    const active = context.workbook.getActiveCell().load("address, formulas, values, valueTypes");
    await context.sync();
    return active;
  });
  const isError = cell.valueTypes[0]?.[0] === "Error";
  const shown: string | number | boolean = cell.values[0]?.[0];
  const formula = String(cell.formulas[0]?.[0]).toUpperCase();
  const used = catalogue.functions.filter(({ name }) =>
    formula.split(/[^\w.]+/).some((word) => word.replace(/_SYNC$/, "") === name),
  );
  const ask = async () => {
    const calls = [
      {
        function: "HALLEY_WHY",
        arguments: [isError ? errorCell(shown) : shown],
        target: cell.address,
      },
    ];
    const { results } = await api.json<{ results: Result[] }>("/v1/call", {
      body: JSON.stringify({ calls }),
    });
    return textOf(results[0]?.values[0]?.[0] ?? null);
  };
  const why = (isError ? ownReason(cell.address) : undefined) ?? (await ask());
  return [
    `${cell.address} shows ${shown === "" ? "nothing" : textOf(shown)}.`,
    ...(why
      ? why.split(" | ")
      : [
          used.length
            ? "Halley has given no note for it since the workbook was opened."
            : "Its formula calls no function of Halley's.",
        ]),
    ...used.map(({ name, summary }) => `${name}: ${summary}`),
  ].join("\n");
}

async function openWorkbook(workbook: Blob, name: string): Promise<string> {
  const url = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(workbook);
  });
  await Excel.createWorkbook(url.slice(url.indexOf(",") + 1));
  return `${name} is open as a new workbook. Its Data Tables cannot call this add-in, and show errors.`;
}

/** Fills the task pane. */
export function showPane(api: Api): Promise<void> {
  return new Notice(part("start", HTMLElement)).report(async () => {
    offerSignIn(api, recalculate);
    const catalogue = await fetchCatalogue();
    offerSearch(catalogue.functions, entry);
    offerTemplates(api, catalogue, "Open", openWorkbook);
    const explanation = new Notice(part("explanation", HTMLElement));
    part("explain", HTMLButtonElement).onclick = () =>
      explanation.report(() => explainSelection(api, catalogue));
    if (isTooOld()) throw new Error(TOO_OLD);
    return "";
  });
}
