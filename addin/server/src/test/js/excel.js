// Calls the add-in as Excel would.
import { newPage, signIn, url } from "./browser.js";
import { standInHost } from "./host.js";

const CALL = 1000;
const CANCEL = 1001;
const CANCELABLE = 1;
const TAKES_ERRORS = 4;
const ERRORS = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 7: "#VALUE!", 8: "#NULL!" };

export const errorValue = (code) => ({ type: "CustomFunctionError", code });

export async function openExcel(test, { signedIn = true, ...settings } = {}) {
  const page = await newPage(test, { viewport: { width: 320, height: 700 } });
  await page.addInitScript(standInHost, settings);
  await page.goto(`${url}/pane.html`);
  await page.waitForFunction(() => host.isReady);
  const metadata = await page.evaluate(async () => (await fetch("/functions.json")).json());
  if (signedIn) await signIn(page);
  const requests = [];
  page.on("request", (request) => request.url().includes("/v1/") && requests.push(request));
  let last = 0;

  /** Sends calls, each with its function, arguments, and perhaps its cell and its arguments' ranges. */
  async function start(calls) {
    const messages = calls.map(
      ({ function: name, arguments: given = [], cell = `Sheet1!A${last + 1}`, ranges = [] }) => {
        const { parameters, options } = metadata.functions.find(({ id }) => id === name);
        const flags =
          (options.cancelable ? CANCELABLE : 0) +
          (metadata.allowErrorForDataTypeAny ? TAKES_ERRORS : 0);
        const matrices = parameters.map((_, at) =>
          given[at] === undefined ? null : Array.isArray(given[at]) ? given[at] : [[given[at]]],
        );
        return [
          ++last,
          name,
          matrices,
          options.requiresAddress ? cell : null,
          flags,
          options.requiresParameterAddresses ? parameters.map((_, at) => ranges[at] ?? "") : null,
        ];
      },
    );
    await page.evaluate(
      ([type, text]) => host.send(type, JSON.parse(text)),
      [CALL, JSON.stringify(messages)],
    );
    return messages.map(([number]) => number);
  }

  /** Returns each call's rows, or its error and message. */
  async function results(numbers) {
    const text = await page.waitForFunction(
      (all) =>
        all.every((number) => host.results.has(number)) &&
        JSON.stringify(all.map((number) => host.results.get(number))),
      numbers,
      { polling: 50 },
    );
    const plain = (_, value) =>
      value?.valueType === "CustomFunctionError" ? { error: value.code } : value;
    return JSON.parse(await text.jsonValue(), plain).map(([, isValue, value, code]) =>
      isValue ? value : { error: ERRORS[code] ?? code, message: value },
    );
  }

  return {
    page,
    requests,
    metadata,
    start,
    results,
    calculate: async (...calls) => results(await start(calls.flat())),
    cancel: (number) =>
      page.evaluate(
        ([type, invocationId]) => host.send(type, [{ invocationId }]),
        [CANCEL, number],
      ),
    set: (state) => page.evaluate((values) => void Object.assign(host, values), state),
  };
}
