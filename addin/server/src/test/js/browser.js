// Opens Debian's Chromium on the server that BrowserIT has started.
import assert from "node:assert/strict";
import { createHash, X509Certificate } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";

export const { HALLEY_URL: url, HALLEY_TOKEN: token, HALLEY_AUTHORITY: authority } = process.env;

const OFFICE = "https://appsforoffice.microsoft.com/lib/1/hosted/";

let browser;
before(async () => {
  const key = new X509Certificate(readFileSync(authority)).publicKey.export({
    type: "spki",
    format: "der",
  });
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  assert.ok(executablePath, "chromium is not on the path; ./test.sh installs it");
  browser = await chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-proxy-server",
      "--host-resolver-rules=MAP localhost 127.0.0.1, MAP * ~NOTFOUND",
      `--ignore-certificate-errors-spki-list=${createHash("sha256").update(key).digest("base64")}`,
    ],
  });
});
after(() => browser?.close());

/**
 * Opens a page for one test, which fails if the page throws, breaks its own policy, or asks another
 * site for anything but office.js. That comes from Microsoft's package.
 */
export async function newPage(test, options = {}) {
  const context = await browser.newContext({
    permissions: ["clipboard-read", "clipboard-write"],
    locale: "en-GB",
    ...options,
  });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (line) => line.text().includes("Content Security Policy") && faults.push(line.text()),
  );
  await context.route(
    (address) => address.origin !== url,
    (route) => {
      const address = route.request().url();
      if (address.startsWith(OFFICE))
        return route.fulfill({
          path: `node_modules/@microsoft/office-js/dist/${address.slice(OFFICE.length)}`,
        });
      faults.push(`asked for ${address}`);
      return route.abort();
    },
  );
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return page;
}

export async function signIn(page) {
  await page.getByLabel("Token").fill(token);
  await page.keyboard.press("Enter");
  await page.getByText("You are signed in.").waitFor();
}

/** Returns what the server gives to a script for the same calls. */
export function direct(page, calls, more = {}) {
  const request = {
    method: "POST",
    headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
    body: JSON.stringify({ calls, ...more }),
  };
  return page.evaluate(
    async (options) => (await (await fetch("/v1/call", options)).json()).results,
    request,
  );
}
