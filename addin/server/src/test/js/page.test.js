// The page at /.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { direct, newPage, signIn, token, url } from "./browser.js";

async function open(t, name, options) {
  const page = await newPage(t, options);
  await page.goto(`${url}/#${name}`);
  await page.getByRole("heading", { name }).waitFor();
  await signIn(page);
  return page;
}

const field = (page, name) =>
  page.getByRole("textbox", { name: new RegExp(`^${name}\\b`) }).first();
const press = (page, name) => page.getByRole("button", { name }).click();

async function calculate(page) {
  await press(page, "Calculate");
  await page
    .getByRole("status")
    .getByText(/^The result (has|is) /)
    .waitFor();
}

async function copied(page, what) {
  await press(page, `Copy the ${what}`);
  await page.getByText(`The ${what} is copied`).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

async function drop(page, target, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([file, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], file));
      return transfer;
    },
    [name, [...bytes]],
  );
  await target.dispatchEvent("drop", { dataTransfer });
}

const tabbed = ({ values }) => values.map((row) => row.join("\t")).join("\n");

test("a first calculation takes the keyboard alone", async (t) => {
  const page = await newPage(t);
  await page.goto(url);
  await page.getByText(/^\d+ functions$/).waitFor();
  const tabTo = async (target) => {
    for (
      let presses = 0;
      !(await target.evaluate((element) => element === document.activeElement));
      presses++
    ) {
      assert.ok(presses < 15, `${target} is out of reach`);
      await page.keyboard.press("Tab");
    }
  };
  const type = async (target, text) => {
    await tabTo(target);
    await page.keyboard.type(text);
  };
  await type(page.getByLabel("Token"), `${token}\n`);
  await page.getByText("You are signed in.").waitFor();
  await type(page.getByLabel("Search"), "floor put bs\n");
  await page.getByRole("heading", { name: "FLOOR_PUT_BS" }).waitFor();
  for (const [at, text] of ["100", "100", "10", "2%", "0.2\n"].entries())
    await type(page.getByRole("textbox").nth(at), text);
  await page.getByText("The result has 1 row by 1 column.").waitFor();
  await tabTo(page.getByRole("button", { name: "Copy the formula" }));
  assert.equal(await copied(page, "formula"), "=FLOOR_PUT_BS(100, 100, 10, 0.02, 0.2)");
  assert.equal(
    await copied(page, "result"),
    tabbed(
      (await direct(page, [{ function: "FLOOR_PUT_BS", arguments: [100, 100, 10, 0.02, 0.2] }]))[0],
    ),
  );

  await field(page, "vol").fill("");
  assert.equal(await page.getByRole("heading", { name: "Result" }).count(), 0);
  await calculate(page);
  await page.getByText("vol: is blank, but is required").waitFor();
});

test("a pasted triangle gives its table and chart on a narrow screen", async (t) => {
  const page = await open(t, "CHAINLADDER", { viewport: { width: 320, height: 600 } });
  await field(page, "triangle").fill("1 000,5\t1 500\t1 600\r\n1 100\t1 700\t\r\n1 200\t\t\r\n");
  await page.getByText("Set options one by one").click();
  await field(page, "tail").fill("1.05");
  await calculate(page);
  const [expected] = await direct(page, [
    {
      function: "CHAINLADDER",
      arguments: [[[1000.5, 1500, 1600], [1100, 1700], [1200]], "tail=1.05"],
    },
  ]);
  assert.equal(await copied(page, "result"), tabbed(expected));
  assert.equal(
    await copied(page, "formula"),
    '=CHAINLADDER({1000.5,1500,1600;1100,1700,"";1200,"",""}, "tail=1.05")',
  );
  // A form keeps its result while another function is tried.
  await page.getByRole("link", { name: /^CIR_BOND/ }).click();
  await press(page, "Fill in the example");
  await calculate(page);
  await page.goBack();
  const column = expected.values[0].indexOf("reserve");
  assert.deepEqual(
    await page
      .getByRole("img", { name: "Chart of reserve" })
      .evaluate((canvas) => Chart.getChart(canvas).data.datasets[0].data.map(({ y }) => y)),
    expected.values.slice(1, -1).map((row) => row[column]),
  );
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
});

test("a dropped file is read as Halley reads files", async (t) => {
  const page = await open(t, "LAPSE_KM");
  await drop(
    page,
    page.getByRole("textbox").first(),
    "rachats.csv",
    Buffer.from("durée;rachat\r\n1,5;1\r\n2;0\r\n3;1\r\n", "latin1"),
  );
  await page.getByText("rachats.csv was read as 4 rows by 2 columns.").waitFor();
  await calculate(page);
  assert.equal(
    await copied(page, "result"),
    tabbed(
      (
        await direct(page, [
          {
            function: "LAPSE_KM",
            arguments: [
              [
                [1.5, 1],
                [2, 0],
                [3, 1],
              ],
            ],
          },
        ])
      )[0],
    ),
  );
  await page.getByRole("img", { name: "Chart of survival" }).waitFor();
});

test("users' text stays text, on the page and on the way to a sheet", async (t) => {
  const page = await open(t, "ACME_ECHO");
  await field(page, "cells").fill('<img src=x onerror="alert(1)">\t=1+1\n<b>bold</b>\t-5');
  await calculate(page);
  await page.locator("#result").getByRole("cell", { name: "<b>bold</b>" }).waitFor();
  assert.equal(await page.locator("main img, main b").count(), 0);
  assert.match(await copied(page, "result"), /\t'=1\+1\n<b>bold<\/b>\t-5$/);
  assert.equal(
    await copied(page, "formula"),
    '=ACME_ECHO({"<img src=x onerror=""alert(1)"">","=1+1";"<b>bold</b>",-5})',
  );
});

test("a long call shows its progress, and can be cancelled", async (t) => {
  const page = await open(t, "ACME_HOLD");
  await field(page, "key").fill("from the page");
  await press(page, "Calculate");
  await page.waitForFunction(() => document.querySelector("#function progress").value > 0);
  const cancelled = page.waitForResponse((reply) => reply.request().method() === "DELETE");
  await press(page, "Cancel");
  assert.equal((await cancelled).status(), 200);
});

test("a template is downloaded, refreshed and downloaded again", async (t) => {
  const page = await open(t, "CIR_SIM");
  const download = async (name) => {
    const [file] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
    return [file.suggestedFilename(), readFileSync(await file.path())];
  };
  await page.getByLabel("Template").selectOption("starter");
  const [name, buffer] = await download(/^Download$/);
  assert.equal(name, "starter.xlsx");
  await drop(page, page.locator("#refresh"), "<i>notes.xlsx", Buffer.from("no workbook"));
  await page.getByText("notes.xlsx: is not an .xlsx workbook").waitFor();
  await page
    .getByLabel("Workbook")
    .setInputFiles({ name: "Clôture.xlsx", mimeType: "application/zip", buffer });
  await page.getByText("Status: OK").waitFor();
  const [refreshedName, refreshed] = await download(/^Download Cl/);
  assert.deepEqual(
    [refreshedName, refreshed.toString("latin1", 0, 2)],
    ["Clôture.refreshed.xlsx", "PK"],
  );
});
