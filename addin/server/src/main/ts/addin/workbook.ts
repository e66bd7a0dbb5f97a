import { pause } from "../common/api";
import type { Rows } from "../common/cells";
import type { Call } from "./call";
import { SHEET_COLUMNS, SHEET_ROWS } from "./values";

export type DateSystem = 1900 | 1904;

const TRIES = 3;
const SYNC_MILLISECONDS = 60_000;
const EDITING_MILLISECONDS = 10 * 60_000;

/** A user can change the date system at any time, and Excel then calculates everything again. */
const DATES_MILLISECONDS = 2000;

export const TOO_OLD =
  "This Excel is too old for Halley's functions, which need version 2008 on Windows or 16.40 on a Mac.";

/** An older Excel does not say where an argument lies, so its blanks could not be told from zeros. */
export function isTooOld(): boolean {
  return Office.context?.requirements?.isSetSupported("CustomFunctionsRuntime", "1.3") === false;
}

/** Reads from the workbook, and tries again: Excel refuses for as long as a cell is being edited. */
async function read<T>(ask: (context: Excel.RequestContext) => () => T): Promise<T> {
  for (let failures = 0, start = Date.now(); ; ) {
    let timer: number | undefined;
    const context = new Excel.RequestContext();
    const answer = ask(context);
    try {
      await new Promise((resolve, reject) => {
        timer = setTimeout(reject, SYNC_MILLISECONDS, new Error("Excel did not answer"));
        context.sync().then(resolve, reject);
      });
    } catch (thrown) {
      const isEditing = (thrown as { code?: string }).code === "InvalidOperationInCellEditMode";
      if (isEditing ? Date.now() - start > EDITING_MILLISECONDS : ++failures === TRIES)
        throw thrown;
      await pause(isEditing ? 300 : 100);
      continue;
    } finally {
      clearTimeout(timer);
    }
    return answer();
  }
}

let dates: Promise<DateSystem> | undefined;
let lastKnownDates: DateSystem = 1900;

/** Returns the workbook's date system, from the serial number that it gives to a date. */
export function dateSystem(): Promise<DateSystem> {
  dates ??= read((context) => {
    const serial = context.workbook.functions.date(2000, 1, 1).load("value");
    return () => serial.value;
  })
    .then((serial) => {
      lastKnownDates = serial === 35_064 ? 1904 : 1900;
    })
    // As in any host that cannot tell, the dates are then taken as the usual ones.
    .catch(() => {})
    .then(() => {
      setTimeout(() => {
        dates = undefined;
      }, DATES_MILLISECONDS);
      return lastKnownDates;
    });
  return dates;
}

/** An argument whose zeros may be blanks. */
interface Doubt {
  call: Call;
  range: string;
  rows: Rows;
}

function doubtsOf(call: Call): Doubt[] {
  return call.arguments.flatMap((rows, at) => {
    const range = call.ranges[at];
    return call.kind !== "reference" && range && rows.some((row) => row.includes(0))
      ? [{ call, range, rows }]
      : [];
  });
}

/** Tells whether a cell of a range is empty. */
type Emptiness = (row: number, column: number) => boolean;

function askEmptiness(
  context: Excel.RequestContext,
  { range, rows }: Doubt,
): () => Emptiness | undefined {
  const mark = range.lastIndexOf("!");
  const sheet = range
    .slice(0, mark)
    .replace(/^'(.*)'$/, (_, name: string) => name.replace(/''/g, "'"));
  const cells = context.workbook.worksheets.getItem(sheet).getRange(range.slice(mark + 1));
  if (rows.length < SHEET_ROWS && (rows[0]?.length ?? 0) < SHEET_COLUMNS) {
    cells.load("valueTypes");
    return () => {
      const types = cells.valueTypes;
      const fits = types?.length === rows.length && types[0]?.length === rows[0]?.length;
      return fits ? (row, column) => types[row]?.[column] === "Empty" : undefined;
    };
  }
  // Excel gives nothing of whole columns or rows but their used part.
  cells.load("rowIndex, columnIndex");
  const used = cells.getUsedRangeOrNullObject(true).load("valueTypes, rowIndex, columnIndex");
  return () => {
    if (used.isNullObject) return () => true;
    const [types, top, left] = [
      used.valueTypes,
      used.rowIndex - cells.rowIndex,
      used.columnIndex - cells.columnIndex,
    ];
    return types
      ? (row, column) => (types[row - top]?.[column - left] ?? "Empty") === "Empty"
      : undefined;
  };
}

function refuse({ call, range }: Doubt, why: string): void {
  call.fail(
    "#VALUE!",
    `Excel may pass a blank cell as 0, and Halley could not read ${range} to tell which it is: ${why}`,
  );
}

async function settle(doubts: Doubt[]): Promise<void> {
  const distinct = [...new Map(doubts.map((doubt) => [doubt.range, doubt])).values()];
  let found: Map<string, Emptiness | undefined>;
  try {
    found = await read((context) => {
      const asked = distinct.map((doubt) => [doubt.range, askEmptiness(context, doubt)] as const);
      return () => new Map(asked.map(([range, answer]) => [range, answer()]));
    });
  } catch {
    // One range can spoil a read, or too many at once, so each half gets its own.
    const first = new Set(distinct.slice(0, distinct.length >> 1).map((doubt) => doubt.range));
    if (first.size === 0) {
      for (const doubt of doubts) refuse(doubt, "calculate the cell again.");
    } else {
      await Promise.all(
        [true, false].map((half) =>
          settle(doubts.filter((doubt) => first.has(doubt.range) === half)),
        ),
      );
    }
    return;
  }
  for (const doubt of doubts) {
    const isEmpty = found.get(doubt.range);
    if (!isEmpty) {
      refuse(doubt, "refer to the cells directly, or to fewer of them.");
      continue;
    }
    doubt.rows.forEach((cells, row) => {
      cells.forEach((cell, column) => {
        if (cell === 0 && isEmpty(row, column)) cells[column] = null;
      });
    });
  }
}

/**
 * Some builds of Excel pass a blank cell as 0, and nothing tells which build this is. So the ranges that
 * hold a 0 are read again, all at once. A call whose range cannot be read fails, since a guess could give a wrong figure.
 */
export async function restoreBlanks(calls: Call[]): Promise<void> {
  const doubts = calls.flatMap(doubtsOf);
  // A sheet's name cannot hold a bracket, so one that does is another workbook's.
  const isElsewhere = (doubt: Doubt) => /\].*!/.test(doubt.range);
  for (const doubt of doubts.filter(isElsewhere))
    refuse(doubt, "bring the cells into this workbook.");
  const here = doubts.filter((doubt) => !isElsewhere(doubt));
  if (here.length) await settle(here);
}
