import { type Api, messageOf } from "../common/api";
import type { Input } from "../common/catalogue";
import type { Result, Rows } from "../common/cells";
import { button, make, Notice, prose } from "../common/dom";
import { acceptDrops } from "./files";
import { sizeOf, tableOf } from "./table";
import { tabbed, typedCell } from "./text";

const PREVIEW_ROWS = 6;
const TYPING_MILLISECONDS = 400;

let fields = 0;

/** Returns a box for one value with its label and help, and the choices to pick from if it has any. */
export function labelled(
  input: Input,
  box: HTMLInputElement | HTMLTextAreaElement,
  isMarked: boolean,
): HTMLElement {
  const id = `field-${++fields}`;
  Object.assign(box, { id, spellcheck: false, autocomplete: "off", autocapitalize: "off" });
  box.setAttribute("aria-describedby", `${id}-help`);
  const choices = make(
    "datalist",
    { id: `${id}-choices` },
    ...(input.choices ?? []).map((choice) => new Option(choice)),
  );
  if (input.choices) box.setAttribute("list", choices.id);
  return make(
    "div",
    { className: "field" },
    make(
      "label",
      { htmlFor: id },
      input.name,
      isMarked && input.optional ? make("span", { className: "hint" }, " (optional)") : "",
    ),
    make("p", { id: `${id}-help`, className: "hint" }, ...prose(input.help)),
    box,
    choices,
  );
}

/** The field of one argument: a typed value, a pasted range or a file. The server reads all but a typed value. */
export class Field {
  readonly element: HTMLElement;
  private readonly box = make("textarea", { rows: 1, wrap: "off" });
  private readonly notice = new Notice();
  private readonly preview = make("div");
  private readonly remove = button("Remove the file", () => {
    this.fill("");
    this.box.focus();
  });
  private file: File | undefined;
  private reading: Promise<Rows> | undefined;
  private timer: number | undefined;

  constructor(
    private readonly api: Api,
    readonly input: Input,
    private readonly onChange: () => void,
  ) {
    this.element = labelled(input, this.box, true);
    this.remove.hidden = true;
    const chooser = make("input", { type: "file", hidden: true, accept: ".csv,.tsv,.txt" });
    const choose = button("Choose a CSV file", () => chooser.click());
    choose.setAttribute("aria-label", `Choose a CSV file for ${input.name}`);
    choose.hidden = input.single;
    chooser.onchange = () => {
      if (chooser.files?.[0]) this.load(chooser.files[0]);
      chooser.value = "";
    };
    this.element.append(
      make("div", { className: "row" }, choose, chooser, this.remove),
      this.notice.element,
      this.preview,
    );
    this.box.oninput = () => this.changed(TYPING_MILLISECONDS);
    this.box.onkeydown = (event) => {
      if (
        event.key === "Enter" &&
        (event.ctrlKey || event.metaKey || (input.single && !event.shiftKey))
      ) {
        event.preventDefault();
        this.box.form?.requestSubmit();
      }
    };
    acceptDrops(this.element, (file) => this.load(file));
    this.resize();
  }

  fill(text: string): void {
    this.file = undefined;
    this.box.value = text;
    this.changed(0);
  }

  show(rows: Rows | undefined): void {
    this.fill(rows ? tabbed(rows) : "");
  }

  private load(file: File): void {
    this.file = file;
    this.changed(0);
  }

  private changed(delay: number): void {
    this.reading = undefined;
    this.box.hidden = this.file !== undefined;
    this.remove.hidden = this.file === undefined;
    this.notice.say("");
    this.preview.replaceChildren();
    this.resize();
    this.onChange();
    clearTimeout(this.timer);
    // The field itself shows a failure.
    this.timer = setTimeout(() => this.cells().catch(() => {}), delay);
  }

  private resize(): void {
    this.box.rows = Math.min(
      8,
      Math.max(this.input.single ? 1 : 3, this.box.value.split("\n", 8).length),
    );
  }

  /** Returns the argument, and shows how a range was read. */
  cells(): Promise<Rows> {
    // A spreadsheet ends what it copies with a new line.
    const text = this.box.value.replace(/\n$/, "");
    if (!this.file && !/[\t\n]|^\s*\{/.test(text)) return Promise.resolve([[typedCell(text)]]);
    this.reading ??= this.read(this.file ?? new Blob([/^\s*\{/.test(text) ? text.trim() : text]));
    return this.reading;
  }

  private read(content: Blob): Promise<Rows> {
    const name = this.file?.name ?? this.input.name;
    const query = new URLSearchParams({ name, pasted: String(!this.file) });
    const reading: Promise<Rows> = this.api
      .json<Result>(`/v1/read?${query}`, { body: content })
      .then(
        ({ values, why }) => {
          if (this.reading === reading) {
            this.notice.say([`${name} was read as ${sizeOf(values)}.`, ...why].join("\n"));
            this.preview.replaceChildren(
              tableOf(values, `The first rows of ${name}`, PREVIEW_ROWS),
            );
          }
          return values;
        },
        (thrown) => {
          if (this.reading === reading) {
            this.reading = undefined;
            this.notice.say(messageOf(thrown), true);
          }
          throw thrown;
        },
      );
    return reading;
  }
}
