import { count, type Rows } from "./cells";
import { make, Notice, part } from "./dom";

export interface Input {
  name: string;
  help: string;
  optional: boolean;
  single: boolean;
  choices?: string[];
  options?: Input[];
}

export interface Definition {
  name: string;
  category: string;
  summary: string;
  signature: string;
  details: string[];
  example: string;
  arguments: Input[];
  listed_arguments: number;
  takes_reference: boolean;
  example_arguments: Rows[];
}

export interface Catalogue {
  version: string;
  functions: Definition[];
  templates: { name: string; summary: string }[];
}

export async function fetchCatalogue(): Promise<Catalogue> {
  const reply = await fetch("/catalogue.json");
  if (!reply.ok) throw new Error("The list of functions could not be loaded. Load the page again.");
  return reply.json();
}

export function helpLink(definition: Definition): HTMLAnchorElement {
  return make(
    "a",
    { href: `/help#${definition.name.toLowerCase()}`, target: "_blank" },
    "Full reference",
  );
}

function plain(text: string): string {
  return text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[_=(-]/g, " ");
}

/** Returns the functions whose help has every word: first by name, then by summary, then by the rest. */
function search(functions: Definition[], query: string): Definition[] {
  const words = plain(query)
    .replace(/\bsync\b/, "")
    .split(/\s+/);
  const rank = (definition: Definition) => {
    const inputs = definition.arguments.flatMap((input) => [input, ...(input.options ?? [])]);
    const brief = `${definition.name} ${definition.summary} ${definition.category}`;
    const all = [
      brief,
      ...definition.details,
      ...inputs.map((input) => `${input.name} ${input.help}`),
    ].join(" ");
    return [definition.name, brief, all].findIndex((text) =>
      words.every((word) => plain(text).includes(word)),
    );
  };
  const ranks = functions.map(rank);
  return [0, 1, 2].flatMap((wanted) => functions.filter((_, at) => ranks[at] === wanted));
}

/** Lists the functions that match the box "search", each as an item that the page makes. */
export function offerSearch(
  functions: Definition[],
  item: (definition: Definition) => HTMLElement,
): void {
  const box = part("search", HTMLInputElement);
  const tally = new Notice(part("found", HTMLElement));
  const show = () => {
    const found = search(functions, box.value);
    part("functions", HTMLElement).replaceChildren(
      ...found.map((definition) => make("li", {}, item(definition))),
    );
    tally.say(
      found.length ? count(found.length, "function") : "No function has all of those words.",
    );
  };
  box.oninput = show;
  show();
}
