import type { Api } from "./api";
import { button, make, Notice, part } from "./dom";

/** Fills the part "account" with a form to sign in, or a button to sign out. */
export function offerSignIn(api: Api, afterwards: () => Promise<void> | void): void {
  const notice = new Notice();
  const token = make("input", { id: "token", type: "password", autocomplete: "off" });
  const form = make(
    "form",
    {},
    make("label", { htmlFor: "token" }, "Token"),
    make("div", { className: "row" }, token, make("button", { className: "main" }, "Sign in")),
    make(
      "p",
      { className: "hint" },
      "The server says where its token is when it starts. On a shared server, ask whoever runs it.",
    ),
  );
  const signOut = button("Sign out", () => {
    api.signOut();
    show();
    notice.say("");
    token.focus();
  });
  const show = () => {
    form.hidden = api.isSignedIn;
    signOut.hidden = !api.isSignedIn;
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    void notice.report(async () => {
      await api.signIn(token.value.trim());
      token.value = "";
      show();
      signOut.focus();
      await afterwards();
      return "You are signed in.";
    });
  };
  api.onSignedOut = show;
  part("account", HTMLElement).replaceChildren(form, signOut, notice.element);
  show();
}
