import type { Api } from "./api";
import type { Catalogue } from "./catalogue";
import { button, make, Notice, part } from "./dom";

/**
 * Fills the part "templates" with a choice of template and language.
 *
 * @param use takes the workbook and its file's name, and returns what to tell the user
 */
export function offerTemplates(
  api: Api,
  catalogue: Catalogue,
  verb: string,
  use: (workbook: Blob, name: string) => Promise<string>,
): void {
  const template = make(
    "select",
    { id: "template" },
    ...catalogue.templates.map(({ name }) => new Option(name)),
  );
  const language = make(
    "select",
    { id: "language" },
    new Option("English", "en"),
    new Option("French", "fr"),
  );
  const summary = make("p", { className: "hint" });
  const describe = () => {
    summary.textContent = catalogue.templates[template.selectedIndex]?.summary ?? "";
  };
  template.onchange = describe;
  describe();
  const notice = new Notice();
  const fetchTemplate = async () => {
    const name = `${template.value}.xlsx`;
    notice.say(`The server is calculating ${name}…`);
    const reply = await api.send(`/v1/templates/${name}?language=${language.value}`);
    return use(await reply.blob(), name);
  };
  part("templates", HTMLElement).replaceChildren(
    make("label", { htmlFor: "template" }, "Template"),
    template,
    summary,
    make("label", { htmlFor: "language" }, "Language"),
    make(
      "div",
      { className: "row" },
      language,
      button(verb, () => notice.report(fetchTemplate)),
    ),
    notice.element,
  );
}
