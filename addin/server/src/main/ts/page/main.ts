import { offerSignIn } from "../common/account";
import { Api } from "../common/api";
import { type Definition, fetchCatalogue, offerSearch } from "../common/catalogue";
import { make, Notice, part, prose } from "../common/dom";
import { offerTemplates } from "../common/templates";
import { download, keepPageOnDrops } from "./files";
import { FunctionForm } from "./form";
import { offerRefresh } from "./refresh";

const api = new Api(
  () => sessionStorage,
  () => "halley-token",
  "Sign in first, with the token, at the top of the page.",
);

/** A form keeps what was typed in it while another function is tried. */
const forms = new Map<Definition, FunctionForm>();

function showForm(definition: Definition): void {
  const form = forms.get(definition) ?? new FunctionForm(api, definition);
  forms.set(definition, form);
  part("function", HTMLElement).replaceChildren(form.element);
  document.title = `${definition.name} – Halley`;
  form.heading.focus();
}

keepPageOnDrops();
offerSignIn(api, () => {});
offerRefresh(api);
void new Notice(part("start", HTMLElement)).report(async () => {
  const catalogue = await fetchCatalogue();
  const follow = () => {
    const named = catalogue.functions.find(
      ({ name }) => `#${name}` === location.hash.toUpperCase(),
    );
    if (named) showForm(named);
  };
  offerSearch(catalogue.functions, ({ name, summary }) =>
    make("a", { href: `#${name}` }, make("strong", {}, name), make("span", {}, ...prose(summary))),
  );
  part("search", HTMLInputElement).onkeydown = (event) => {
    if (event.key === "Enter") {
      event.preventDefault();
      part("functions", HTMLElement).querySelector("a")?.click();
    }
  };
  offerTemplates(api, catalogue, "Download", async (workbook, name) => {
    download(workbook, name);
    return `${name} is downloaded.`;
  });
  addEventListener("hashchange", follow);
  follow();
  return "";
});
