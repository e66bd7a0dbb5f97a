// The add-in, under Microsoft's office.js and a stand-in for Excel.
import assert from "node:assert/strict";
import { test } from "node:test";
import { direct, signIn, url } from "./browser.js";
import { errorValue, openExcel } from "./excel.js";

const put = (...rest) => ({ function: "FLOOR_PUT_BS", arguments: [100, 100, 10, ...rest] });
const echo = (cells, range) => ({ function: "ACME_ECHO", arguments: [cells], ranges: [range] });
const hold = (key) => ({ function: "ACME_HOLD", arguments: [key] });
const typed = (...ValueTypes) => ({ ValueTypes });
const valuesOf = async (page, calls) =>
  (await direct(page, calls, { error_objects: true })).map(({ values }) => values);

test("10,000 cells take few requests, and have the server's bits", async (t) => {
  const excel = await openExcel(t);
  const calls = Array.from({ length: 10_000 }, (_, k) =>
    k % 100
      ? put(0.02, 0.1 + k / 1e5)
      : { function: "CIR_SIM_SYNC", arguments: [0.03, 0.1, 0.04, 0.05, 2, 2, k] },
  );
  const numbers = [];
  // Excel hands the calls over in several messages.
  for (let k = 0; k < calls.length; k += 1000)
    numbers.push(...(await excel.start(calls.slice(k, k + 1000))));
  const results = await excel.results(numbers);
  t.diagnostic(`${excel.requests.length} requests`);
  assert.ok(excel.requests.length <= 20, `${excel.requests.length} requests`);
  assert.deepEqual(results, await valuesOf(excel.page, calls));
});

test("a blank is a blank, whether Excel passes null or 0", async (t) => {
  const excel = await openExcel(t);
  await excel.set({
    ranges: {
      "Bob's data!B1": typed(["Empty"]),
      "Bob's data!B2": typed(["Double"]),
      "Sheet1!A1:B2": typed(["Double", "Empty"], ["Double", "Double"]),
    },
    editing: 2,
  });
  const [blank, zero] = ["'Bob''s data'!B1", "'Bob''s data'!B2"];
  const [asNull, asZero, realZero, literal, required, table] = await excel.calculate(
    { ...put(0.02, 0.2, null, null), ranges: [...Array(5), blank, blank] },
    { ...put(0.02, 0.2, 0, 0), ranges: [...Array(5), blank, blank] },
    { ...put(0.02, 0.2, 0, 0), ranges: [...Array(5), blank, zero] },
    put(0.02, 0.2, 0, 0),
    { ...put(0, 0.2), ranges: [...Array(3), blank] },
    echo(
      [
        [0, 0],
        [1, 2],
      ],
      "Sheet1!A1:B2",
    ),
  );
  const [omitted, noDrift] = await valuesOf(excel.page, [put(0.02, 0.2), put(0.02, 0.2, 0, 0)]);
  assert.notDeepEqual(omitted, noDrift);
  assert.deepEqual([asNull, asZero, realZero, literal], [omitted, omitted, noDrift, noDrift]);
  assert.deepEqual(required, {
    error: "#VALUE!",
    message: "FLOOR_PUT_BS: rate: is blank, but is required",
  });
  assert.deepEqual(table, [
    [0, ""],
    [1, 2],
  ]);
});

test("a range that cannot be read again fails alone, and is never guessed", async (t) => {
  const excel = await openExcel(t);
  await excel.set({
    ranges: { "Sheet1!A1": typed(["Double"]), "Sheet1!C1:C2": typed(["Double"]) },
  });
  const [read, gone, elsewhere, misshapen] = await excel.calculate(
    echo(0, "Sheet1!A1"),
    { ...echo(0, "Gone!A1"), cell: "Sheet1!F6" },
    echo(0, "[Other.xlsx]Sheet1!A1"),
    echo([[0], [0]], "Sheet1!C1:C2"),
  );
  assert.deepEqual(read, [[0]]);
  for (const { error, message } of [gone, elsewhere, misshapen])
    assert.match(`${error} ${message}`, /^#VALUE! .*blank cell as 0/);
  const [why] = await excel.calculate({
    function: "HALLEY_WHY",
    arguments: [errorValue("#VALUE!")],
    ranges: ["Sheet1!F6"],
  });
  assert.match(why[0][0], /could not read Gone!A1/);
});

test("whole columns are sent as their rows in use", async (t) => {
  const excel = await openExcel(t);
  const rows = [
    ["duration", "lapsed"],
    [1, 1],
    [2, 0],
    [3, 1],
  ];
  await excel.set({
    ranges: {
      "Data!A:B": { RowIndex: 0, ColumnIndex: 0 },
      "Data!A:B used": {
        RowIndex: 0,
        ColumnIndex: 0,
        ...typed(["String", "String"], ...Array(3).fill(["Double", "Double"])),
      },
    },
  });
  const columns = Array.from({ length: 1_048_576 }, (_, row) => rows[row] ?? [0, 0]);
  const results = await excel.calculate({
    function: "LAPSE_KM",
    arguments: [columns],
    ranges: ["Data!A:B"],
  });
  assert.ok(excel.requests[0].postData().length < 500);
  assert.deepEqual(
    results,
    await valuesOf(excel.page, [{ function: "LAPSE_KM", arguments: [rows] }]),
  );
});

test("errors are real errors, in and out, and HALLEY_WHY has their reasons", async (t) => {
  const excel = await openExcel(t);
  const [domain, passed, inside, text] = await excel.calculate(
    { ...put(0.02, -1), cell: "'Q4 close'!C3" },
    put(errorValue("#DIV/0!"), 0.2),
    put(0.02, [[0.2, -1]]),
    echo("#N/A"),
  );
  assert.deepEqual([domain.error, passed.error, text], ["#NUM!", "#DIV/0!", [["#N/A"]]]);
  assert.deepEqual(inside, [
    [(await valuesOf(excel.page, [put(0.02, 0.2)]))[0][0][0], { error: "#NUM!" }],
  ]);
  const why = {
    function: "HALLEY_WHY",
    arguments: [errorValue("#NUM!")],
    ranges: ["'Q4 close'!$C$3"],
  };
  assert.match((await excel.calculate(why))[0][0][0], /vol: must/);
  const other = await openExcel(t);
  assert.doesNotMatch((await other.calculate(why))[0][0][0], /vol: must/);
});

test("a cancelled cell gives up its job, and a long job holds up no other cell", async (t) => {
  const excel = await openExcel(t);
  const polled = excel.page.waitForRequest(/poll/);
  const [first] = await excel.start([hold("from Excel")]);
  const { ids } = (await polled).postDataJSON();
  assert.deepEqual(await excel.calculate(hold("free"), echo(0.1 + 0.2), echo(5e-324)), [
    [["free"]],
    [[0.1 + 0.2]],
    [[5e-324]],
  ]);
  const cancelled = excel.page.waitForResponse((reply) =>
    reply.request().postData()?.includes(`"cancel":["${ids[0]}"]`),
  );
  await excel.cancel(first);
  assert.equal((await cancelled).status(), 200);
});

test("a 1904 workbook says so", async (t) => {
  const excel = await openExcel(t, { from1904: true });
  await excel.calculate(echo(1));
  assert.equal(excel.requests[0].postDataJSON().date_system, 1904);
});

test("with no token, no server or an old Excel, a cell says what to do", async (t) => {
  const excel = await openExcel(t, { signedIn: false });
  const reasons = async () =>
    (await excel.calculate(echo(1), hold("free"))).map(
      ({ error, message }) => `${error} ${message}`,
    );
  for (const reason of await reasons()) assert.match(reason, /^#N\/A .*sign in/);
  await excel.page.getByLabel("Token").fill("wrong");
  await excel.page.keyboard.press("Enter");
  await excel.page.getByText("not this server's token").waitFor();
  await signIn(excel.page);
  assert.deepEqual(
    await excel.page.evaluate(() => host.done.filter(([name]) => name === "Calculate")),
    [["Calculate", ["Full"]]],
  );
  await excel.page.route(`${url}/v1/**`, (route) => route.abort());
  for (const reason of await reasons()) assert.match(reason, /^#N\/A .*does not answer/);
  const old = await openExcel(t, { runtime: "1.2" });
  assert.match((await old.calculate(echo(1)))[0].message, /too old/);
});

test("the pane searches, inserts an example, explains a cell and opens a template", async (t) => {
  const { page, ...excel } = await openExcel(t);
  const done = (wanted) =>
    page.evaluate(
      (name) => host.done.filter(([did]) => did === name).map(([, given]) => given[0]),
      wanted,
    );
  const select = (formula, value, type) =>
    excel.set({
      ranges: {
        active: {
          Address: "Sheet1!C3",
          Formulas: [[formula]],
          Values: [[value]],
          ValueTypes: [[type]],
        },
      },
    });
  await page.getByLabel("Search").fill("acme echo");
  await page.getByText("Gives <b>back</b> its cells.").click();
  await select(5, 5, "Double");
  await page.getByRole("button", { name: "Insert the example" }).click();
  await page.getByText("Sheet1!C3 is not empty").waitFor();
  await select("", "", "Empty");
  await page.getByRole("button", { name: "Insert the example" }).click();
  await page.getByText("The example is in Sheet1!C3.").waitFor();
  assert.deepEqual(await done("Formulas"), [[["=ACME_ECHO({1,2})"]]]);

  await excel.calculate({ ...put(0.02, -1), cell: "Sheet1!C3" });
  await select("=FLOOR_PUT_BS(100,100,10,2%,-1)", "#NUM!", "Error");
  await page.getByRole("button", { name: "Explain" }).click();
  await page.getByText(/shows #NUM!.*vol: must/s).waitFor();

  await page.getByLabel("Template").selectOption("starter");
  await page.getByRole("button", { name: "Open" }).click();
  await page.getByText("starter.xlsx is open").waitFor();
  assert.match(atob((await done("CreateWorkbook"))[0]), /^PK.*xl\/workbook.xml/s);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
});
