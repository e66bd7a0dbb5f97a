import type { Api, Job } from "../common/api";
import { type Definition, helpLink, type Input } from "../common/catalogue";
import type { Result, Rows } from "../common/cells";
import { button, make, prose } from "../common/dom";
import { Field, labelled } from "./field";
import { Progress } from "./progress";
import { type Formula, showResult } from "./result";
import { literal } from "./text";

/** A function that takes a list gets this many fields. */
const REPEATED_FIELDS = 6;

/** An argument's cells, and how a formula writes it. */
interface Argument extends Formula {
  cells: Rows;
}

function argumentOf(cells: Rows, name: string): Argument {
  const text = literal(cells);
  return { cells, text: text ?? name, ranges: text === undefined ? [name] : [] };
}

/** A box for each option of an argument. They add to what the argument's own field holds. */
class OptionBoxes {
  readonly element: HTMLElement;
  private readonly summary = make("summary");
  private readonly boxes: [string, HTMLInputElement][];

  constructor(
    private readonly input: Input,
    onChange: () => void,
  ) {
    const options = input.options ?? [];
    const boxes = options.map((option) => [option, make("input", { type: "text" })] as const);
    this.boxes = boxes.map(([option, box]) => [option.name, box]);
    this.element = make(
      "details",
      { hidden: options.length === 0 },
      this.summary,
      ...boxes.map(([option, box]) => labelled(option, box, false)),
    );
    this.element.oninput = () => {
      this.describe();
      onChange();
    };
    this.describe();
  }

  /** What is set stays in sight while the boxes are folded away. */
  private describe(): void {
    this.summary.textContent = `Set ${this.input.name} one by one${this.text() && `: ${this.text()}`}`;
  }

  clear(): void {
    for (const [, box] of this.boxes) box.value = "";
    this.describe();
  }

  text(): string {
    return this.boxes
      .filter(([, box]) => box.value.trim())
      .map(([name, box]) => `${name}=${box.value.trim()}`)
      .join("; ");
  }
}

/** The form of one function, made from its signature. */
export class FunctionForm {
  readonly heading: HTMLElement;
  readonly element: HTMLElement;
  private readonly fields: [Field, OptionBoxes][];
  private readonly progress: Progress;
  private readonly result = make("div", { id: "result" });

  constructor(
    private readonly api: Api,
    private readonly definition: Definition,
  ) {
    this.progress = new Progress(api);
    // A result must never stand beside inputs that did not give it.
    const outdate = () => {
      this.progress.cancel();
      this.result.replaceChildren();
    };
    this.fields = definition.arguments
      .slice(0, Math.max(definition.listed_arguments, REPEATED_FIELDS))
      .map((input) => [new Field(api, input, outdate), new OptionBoxes(input, outdate)]);
    const form = make(
      "form",
      {},
      make(
        "div",
        { className: "row" },
        button("Fill in the example", () => this.fill(definition.example_arguments)),
        button("Clear", () => this.fill([])),
        helpLink(definition),
      ),
      ...this.fields.flatMap(([field, options]) => [field.element, options.element]),
      make("div", { className: "row" }, make("button", { className: "main" }, "Calculate")),
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      void this.calculate();
    };
    this.heading = make("h2", { tabIndex: -1 }, definition.name);
    this.element = make(
      "div",
      {},
      this.heading,
      make("p", {}, ...prose(definition.summary)),
      make("p", {}, make("code", {}, definition.signature)),
      make(
        "details",
        { hidden: definition.details.length === 0 },
        make("summary", {}, "How it works"),
        ...definition.details.map((text) => make("p", {}, ...prose(text))),
      ),
      definition.takes_reference
        ? make(
            "p",
            {},
            "This function explains a cell of a workbook. On this page, each result comes with its notes and reasons.",
          )
        : form,
      this.progress.element,
      this.result,
    );
  }

  private fill(values: Rows[]): void {
    this.fields.forEach(([field, options], at) => {
      field.show(values[at]);
      options.clear();
    });
  }

  private async argument(field: Field, options: OptionBoxes): Promise<Argument> {
    const own = argumentOf(await field.cells(), field.input.name);
    if (!options.text()) return own;
    const added = argumentOf([[options.text()]], "more_options");
    if (own.text === "") return added;
    const calls = [{ function: "HALLEY_OPTIONS", arguments: [own.cells, added.cells] }];
    const { results } = await this.api.json<{ results: Result[] }>("/v1/call", {
      body: JSON.stringify({ calls, error_objects: true }),
    });
    if (!results[0] || results[0].error) throw new Error(results[0]?.why.join("\n"));
    return {
      cells: results[0].values,
      text: `HALLEY_OPTIONS(${own.text}, ${added.text})`,
      ranges: [...own.ranges, ...added.ranges],
    };
  }

  private calculate(): Promise<void> {
    const { name } = this.definition;
    const formula: Formula = { text: "", ranges: [] };
    const start = async () => {
      const all = await Promise.all(
        this.fields.map(([field, options]) => this.argument(field, options)),
      );
      while (all[all.length - 1]?.text === "") all.pop();
      formula.text = `=${name}(${all.map(({ text }) => text).join(", ")})`;
      formula.ranges = all.flatMap(({ ranges }) => ranges);
      const calls = [{ function: name, arguments: all.map(({ cells }) => cells) }];
      const { jobs } = await this.api.json<{ jobs: [Job<Result>] }>("/v1/jobs", {
        body: JSON.stringify({ calls, error_objects: true }),
      });
      return jobs[0];
    };
    this.result.replaceChildren();
    return this.progress.run("Calculating…", start, (result) =>
      showResult(this.result, result, formula),
    );
  }
}
