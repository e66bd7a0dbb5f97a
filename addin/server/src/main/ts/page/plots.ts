import { type Cell, type Rows, textOf } from "../common/cells";
import { headerOf } from "./table";

/** What one chart shows. */
export interface Plot {
  title: string;
  kind: "bars" | "lines" | "steps";
  across: string;
  series: { name: string; points: { x: number | string; y: number | null }[] }[];
}

const MAX_BARS = 60;
const MAX_LINES = 20;
const MAX_POINTS = 2000;

/** The first columns that name items of different units, which no one axis fits. */
const MIXED = /^(item|parameter|measure|test|index|name|check)$/;

/** The first columns whose numbers are labels. */
const LABELS = /^(origin|id|policy|group|term|step|part)$/;

/** The columns that people look at first, the likeliest first. */
const MAIN = [
  "reserve",
  "survival",
  "mean",
  "zero",
  "base",
  "qx",
  "own_funds",
  "account",
  "closing_reserve",
  "closing",
  "hazard_ratio",
  "rate",
  "value",
];

function numberOf(cell: Cell | undefined): number | null {
  return typeof cell === "number" ? cell : null;
}

/** A bare matrix is one path a row; a bare row or column is one line. */
function bare(rows: Rows): Plot[] {
  const isColumn = rows[0]?.length === 1;
  const lines = isColumn ? [rows.flat()] : rows.slice(0, MAX_LINES);
  const length = lines[0]?.length ?? 0;
  if (
    length < 3 ||
    lines.some((line) => line.some((cell) => typeof cell === "string" && cell !== ""))
  )
    return [];
  const series = lines.map((line, at) => ({
    name: isColumn ? "value" : `row ${at + 1}`,
    points: line.slice(0, MAX_POINTS).map((cell, x) => ({ x: x + 1, y: numberOf(cell) })),
  }));
  const isCut = length > MAX_POINTS || (!isColumn && rows.length > MAX_LINES);
  return [
    {
      title: isCut ? "the first values" : "the values",
      kind: "lines",
      across: isColumn ? "row" : "column",
      series,
    },
  ];
}

/** Returns the charts that fit a result, the likeliest first, or none. */
export function plotsOf(rows: Rows): Plot[] {
  const header = headerOf(rows);
  if (!header) return bare(rows);
  const across = header[0] ?? "";
  const groupColumn = header.lastIndexOf("group");
  const body = rows.slice(1).filter((row) => row[0] !== "total");
  const groupOf = (row: Cell[]) => (groupColumn > 0 ? textOf(row[groupColumn] ?? null) : "");
  const groups = [...new Set(body.map(groupOf))];
  const isScale = !LABELS.test(across) && body.every((row) => typeof row[0] === "number");
  const isSimple =
    new Set(body.map((row) => `${groupOf(row)} ${textOf(row[0] ?? null)}`)).size === body.length;
  if (
    body.length < 2 ||
    MIXED.test(across) ||
    !isSimple ||
    groups.length > MAX_LINES ||
    body.length > (isScale ? MAX_LINES * MAX_POINTS : MAX_BARS)
  )
    return [];

  const plot = (title: string, names: string[]): Plot => ({
    title,
    kind: !isScale ? "bars" : names.includes("survival") && across === "time" ? "steps" : "lines",
    across,
    series: groups.flatMap((group) =>
      names.map((name) => ({
        name: `${group} ${name}`.trim(),
        points: body
          .filter((row) => groupOf(row) === group)
          .map((row) => ({
            x: isScale ? Number(row[0]) : textOf(row[0] ?? null),
            y: numberOf(row[header.indexOf(name, 1)]),
          })),
      })),
    ),
  });
  const numeric = header.filter(
    (_, at) => at > 0 && at !== groupColumn && body.some((row) => typeof row[at] === "number"),
  );
  const ordered = [...new Set([...MAIN.filter((name) => numeric.includes(name)), ...numeric])];
  const together: [string, string[]][] = [
    ["mean and percentiles", numeric.filter((name) => /^(mean|p[\d.]+)$/.test(name))],
    [
      "survival and its bounds",
      numeric.includes("survival")
        ? numeric.filter((name) => /^(survival|lower|upper)$/.test(name))
        : [],
    ],
    ["base and shocks", numeric.filter((name) => /^(base|up|down)$/.test(name))],
  ];
  return [
    ...together
      .filter(([, names]) => names.length > 1 && groups.length === 1)
      .map(([title, names]) => plot(title, names)),
    ...ordered.slice(0, MAX_BARS).map((name) => plot(name, [name])),
  ];
}
