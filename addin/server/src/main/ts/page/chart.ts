import type { Chart as ChartClass } from "chart.js";
import type { Rows } from "../common/cells";
import { make } from "../common/dom";
import { type Plot, plotsOf } from "./plots";

/** The page loads Chart.js from the server, before this script. */
declare const Chart: typeof ChartClass;

/** Okabe and Ito's colours, which people who are colour-blind can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

/** The chart of each form. Chart.js keeps every one until it is destroyed. */
const drawn = new Map<HTMLElement, { destroy(): void }>();

function draw(place: HTMLElement, canvas: HTMLCanvasElement, plot: Plot): void {
  drawn.get(place)?.destroy();
  canvas.setAttribute(
    "aria-label",
    `Chart of ${plot.title}, by ${plot.across}. The table has its figures.`,
  );
  const isBars = plot.kind === "bars";
  const across = { display: true, text: plot.across };
  const chart = new Chart(canvas, {
    type: isBars ? "bar" : "line",
    data: {
      datasets: plot.series.map(({ name, points }, at) => ({
        label: name,
        data: points,
        borderColor: COLOURS[at % COLOURS.length],
        backgroundColor: COLOURS[at % COLOURS.length],
        borderWidth: isBars ? 0 : 2,
        pointRadius: points.length > 30 ? 0 : 2,
        // A survival curve keeps its level until the next exit.
        stepped: plot.kind === "steps" ? "before" : false,
      })),
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      locale: "en",
      plugins: {
        legend: { display: plot.series.length > 1 && plot.series.length <= COLOURS.length },
      },
      scales: {
        x: isBars
          ? { title: across }
          : { type: "linear", title: across, ticks: { format: { useGrouping: false } } },
        y: { title: { display: true, text: plot.title } },
      },
    },
  });
  drawn.set(place, chart);
}

/** Adds the chart that fits a result, if one does, with a choice of the others. */
export function addChart(place: HTMLElement, rows: Rows): void {
  const plots = plotsOf(rows);
  if (!plots[0]) return;
  const canvas = make("canvas");
  canvas.setAttribute("role", "img");
  const choice = make("select", { id: "plot" }, ...plots.map(({ title }) => new Option(title)));
  choice.onchange = () => {
    const plot = plots[choice.selectedIndex];
    if (plot) draw(place, canvas, plot);
  };
  place.append(
    make(
      "div",
      { className: "row", hidden: plots.length === 1 },
      make("label", { htmlFor: "plot" }, "Chart of"),
      choice,
    ),
    make("div", { className: "chart" }, canvas),
  );
  draw(place, canvas, plots[0]);
}
