import type { Api, Job } from "../common/api";
import { count } from "../common/cells";
import { button, make, part } from "../common/dom";
import { acceptDrops, download } from "./files";
import { Progress } from "./progress";

const MAX_FINDINGS = 200;

interface Finding {
  cell: string;
  error?: string;
  why: string;
}

/** What halley refresh --json prints. */
interface Report {
  file: string;
  output: string;
  problem: string | null;
  formulas: number;
  stale: Finding[];
  errors: Finding[];
  notes: Finding[];
  status: "OK" | "REVIEW" | "ERROR" | null;
  causes: string[];
}

function listOf(title: string, findings: Finding[], isOpen: boolean): HTMLElement {
  const lines = findings
    .slice(0, MAX_FINDINGS)
    .map(({ cell, error, why }) => `${cell}: ${error ?? ""} ${why}`);
  if (findings.length > MAX_FINDINGS) lines.push(`… and ${findings.length - MAX_FINDINGS} more.`);
  return make(
    "details",
    { hidden: findings.length === 0, open: isOpen },
    make("summary", {}, `${title} (${findings.length})`),
    make("ul", {}, ...lines.map((line) => make("li", {}, line))),
  );
}

function reportOf(report: Report, workbook: Blob): HTMLElement[] {
  return [
    make(
      "p",
      { className: `status ${report.status?.toLowerCase()}`, hidden: report.status === null },
      `Status: ${report.status}`,
    ),
    make("ul", {}, ...report.causes.map((cause) => make("li", {}, cause))),
    listOf("Cells that were not calculated, and keep their old values", report.stale, true),
    listOf("Cells in error", report.errors, report.causes.length === 0),
    listOf("Notes", report.notes, report.status === null),
    button(`Download ${report.output}`, () => download(workbook, report.output)),
  ];
}

/** Lets a workbook be chosen or dropped in the part "refresh", and shows its report there. */
export function offerRefresh(api: Api): void {
  const progress = new Progress(api);
  const place = make("div", { id: "report" });
  const refresh = (file: File) => {
    place.replaceChildren();
    void progress.run(
      `Refreshing ${file.name}…`,
      () =>
        api.json<Job<Report>>(`/v1/refresh?${new URLSearchParams({ name: file.name })}`, {
          body: file,
        }),
      async (report, id, signal) => {
        if (report.problem !== null) throw new Error(report.problem);
        // The server keeps the workbook only for some minutes.
        const workbook = await (await api.send(`/v1/jobs/${id}/workbook`, { signal })).blob();
        place.replaceChildren(...reportOf(report, workbook));
        return `${report.file} has ${count(report.formulas, "formula")}: ${report.errors.length} in error, ${report.stale.length} not calculated.`;
      },
    );
  };
  const chooser = part("workbook", HTMLInputElement);
  chooser.onchange = () => {
    if (chooser.files?.[0]) refresh(chooser.files[0]);
    // The same file may be chosen again once it has been edited.
    chooser.value = "";
  };
  const zone = part("refresh", HTMLElement);
  acceptDrops(zone, refresh);
  zone.append(progress.element, place);
}
