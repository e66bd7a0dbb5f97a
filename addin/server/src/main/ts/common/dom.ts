import { messageOf } from "./api";

/** Makes an element. A text is only ever added as a text node, so it cannot become markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Returns an element of the page's own HTML. */
export function part<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no ${id}`);
  return element;
}

export function button(label: string, action: () => void): HTMLButtonElement {
  return make("button", { type: "button", onclick: action }, label);
}

/** Shows a help text, in which names stand in `backticks`. */
export function prose(text: string): (Node | string)[] {
  return text.split("`").map((piece, at) => (at % 2 ? make("code", {}, piece) : piece));
}

/** A line that a screen reader reads out when it changes. */
export class Notice {
  constructor(readonly element: HTMLElement = make("p")) {
    element.setAttribute("role", "status");
    this.say("");
  }

  say(text: string, isProblem = false): void {
    this.element.textContent = text;
    this.element.className = isProblem ? "notice problem" : "notice";
  }

  /** Does something, and says what it returns or why it failed. */
  async report(action: () => Promise<string>): Promise<void> {
    try {
      this.say(await action());
    } catch (thrown) {
      this.say(messageOf(thrown), true);
    }
  }
}
