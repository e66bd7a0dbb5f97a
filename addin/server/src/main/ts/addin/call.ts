import type { Result, Rows } from "../common/cells";
import { excelError, excelValues, isTooLargeToShow, rowsOf, wireForm } from "./values";

/** How a function is called: at once, as a job, or with the cell that its argument refers to. */
export type Kind = "quick" | "heavy" | "reference";

const CELL_ADDRESS = /!\$?[A-Z]{1,3}\$?\d+(:\$?[A-Z]{1,3}\$?\d+)?$/;
const MAX_OWN_REASONS = 20_000;

/** Why each cell failed here, where the server never heard of it. HALLEY_WHY looks here first. */
const ownReasons = new Map<string, string>();

function keyOf(address: string): string {
  return address.replace(/['$]|:[^!]*$/g, "");
}

export function ownReason(address: string | undefined): string | undefined {
  return address === undefined ? undefined : ownReasons.get(keyOf(address));
}

function cellAddress(address: string | null | undefined): string | undefined {
  return address && CELL_ADDRESS.test(address) ? address : undefined;
}

/** One call by Excel, until it has its result or is cancelled. */
export class Call {
  readonly promise: Promise<unknown[][]>;
  readonly arguments: Rows[];

  /** The range of each argument. What a literal or an expression gives is not documented. */
  readonly ranges: (string | undefined)[];
  readonly target: string | undefined;
  isOpen = true;
  onCancelled = () => {};

  private readonly cell: string | undefined;
  private resolve: (values: unknown[][]) => void = () => {};
  private reject: (error: CustomFunctions.Error) => void = () => {};

  constructor(
    readonly name: string,
    readonly kind: Kind,
    values: unknown[],
    invocation: CustomFunctions.CancelableInvocation,
  ) {
    this.promise = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    this.arguments = values.map(rowsOf);
    this.ranges = values.map((_, at) => {
      const range = invocation.parameterAddresses?.[at];
      return range && /.!./.test(range) ? range : undefined;
    });
    this.cell = cellAddress(invocation.address);
    this.target = kind === "reference" ? cellAddress(this.ranges[0]) : undefined;
    invocation.onCanceled = () => {
      if (this.close()) {
        this.reject(excelError("#N/A", "Excel cancelled the calculation."));
        this.onCancelled();
      }
    };
  }

  /** Returns the reason that this page has for the error that HALLEY_WHY is asked about. */
  knownReason(): string | undefined {
    const value = this.arguments[0]?.[0]?.[0];
    return this.kind === "reference" && typeof value === "object" && value !== null
      ? ownReason(this.target ?? this.cell)
      : undefined;
  }

  toJson(): string {
    return JSON.stringify({
      function: this.name,
      arguments: this.arguments.map(wireForm),
      cell: this.cell,
      target: this.target,
    });
  }

  settle(result: Result): void {
    if (isTooLargeToShow(result)) {
      this.fail(
        "#VALUE!",
        "The result is too large for Excel on the web, which takes about 100,000 numbers. Ask for a summary, or for fewer paths.",
      );
    } else if (this.close()) {
      if (this.cell) ownReasons.delete(keyOf(this.cell));
      if (result.error === null) this.resolve(excelValues(result));
      else this.reject(excelError(result.error, result.why.join(" | ")));
    }
  }

  /** Excel shows the message of these two errors alone. */
  fail(code: "#N/A" | "#VALUE!", message: string): void {
    if (!this.close()) return;
    if (this.cell) ownReasons.set(keyOf(this.cell), `${this.name}: ${message}`);
    if (ownReasons.size > MAX_OWN_REASONS) ownReasons.delete(ownReasons.keys().next().value ?? "");
    this.reject(excelError(code, `${this.name}: ${message}`));
  }

  private close(): boolean {
    const wasOpen = this.isOpen;
    this.isOpen = false;
    return wasOpen;
  }
}
