import { type Api, messageOf } from "../common/api";
import type { Result } from "../common/cells";
import { batchesOf, type Prepared, sendBatch } from "./batches";
import type { Call } from "./call";
import type { Jobs } from "./jobs";
import { dateSystem, restoreBlanks } from "./workbook";

/** Calls are gathered until none has come for so long, or the first has waited for the longer time. */
const QUIET_MILLISECONDS = 40;
const LONGEST_MILLISECONDS = 1000;

/** Gathers Excel's calls, which come one for each cell, and sends them together. */
export class Dispatcher {
  private gathered: Call[] = [];
  private first = 0;
  private last = 0;

  constructor(
    private readonly api: Api,
    private readonly jobs: Jobs,
  ) {}

  add(call: Call): void {
    const reason = call.knownReason();
    if (reason !== undefined) {
      call.settle({ values: [[reason]], error: null, why: [] });
      return;
    }
    this.last = Date.now();
    if (this.gathered.push(call) === 1) {
      this.first = this.last;
      setTimeout(() => this.flushIfDue(), QUIET_MILLISECONDS);
    }
  }

  private flushIfDue(): void {
    const left =
      Math.min(this.last + QUIET_MILLISECONDS, this.first + LONGEST_MILLISECONDS) - Date.now();
    if (left > 0) {
      setTimeout(() => this.flushIfDue(), Math.min(left, QUIET_MILLISECONDS));
      return;
    }
    const calls = this.gathered.filter((call) => call.isOpen);
    this.gathered = [];
    void this.dispatch(calls);
  }

  private async dispatch(calls: Call[]): Promise<void> {
    try {
      const [dates] = await Promise.all([dateSystem(), restoreBlanks(calls)]);
      const prepared = calls
        .filter((call) => call.isOpen)
        .map((call) => ({ call, json: call.toJson(), dates }));
      this.jobs.add(prepared.filter(({ call }) => call.kind === "heavy"));
      const quick = batchesOf(prepared.filter(({ call }) => call.kind !== "heavy"));
      await Promise.all(
        quick.map((batch) => sendBatch(batch, (body, sent) => this.post(body, sent))),
      );
    } catch (thrown) {
      // A call that is never settled shows #BUSY! for ever.
      for (const call of calls)
        call.fail("#VALUE!", `The call could not be sent: ${messageOf(thrown)}`);
    }
  }

  private async post(body: string, sent: Prepared[]): Promise<void> {
    const { results } = await this.api.json<{ results: Result[] }>("/v1/call", { body });
    if (results.length !== sent.length)
      throw new Error("The reply of Halley's server was cut short.");
    results.forEach((result, at) => {
      sent[at]?.call.settle(result);
    });
  }
}
