import { type Api, Failure, type Job, messageOf, pause } from "../common/api";
import type { Result } from "../common/cells";
import { batchesOf, type Prepared, sendBatch } from "./batches";

const FIRST_WAIT_SECONDS = 0.5;
const LONGEST_WAIT_SECONDS = 2;
const POLL_TRIES = 4;

/** The heavy calls. They are started in batches, and one request at a time waits for them all. */
export class Jobs {
  private waiting: Prepared[] = [];
  private readonly started = new Map<string, Prepared>();
  private cancelled: string[] = [];
  private starting = 0;
  private isPolling = false;
  private poll = new AbortController();
  private wait = FIRST_WAIT_SECONDS;

  /** Takes the most jobs that the server lets one client have. */
  constructor(
    private readonly api: Api,
    private readonly capacity: number,
  ) {
    addEventListener("pagehide", () => {
      // A browser sends at most 64 kB for a page that has gone. The server drops the rest when nobody asks for them.
      const cancel = [...this.started.keys()].slice(0, 1000);
      if (cancel.length)
        api
          .send("/v1/jobs/poll", { body: JSON.stringify({ cancel }), keepalive: true })
          .catch(() => {});
    });
  }

  add(calls: Prepared[]): void {
    this.waiting = this.waiting.concat(calls).filter(({ call }) => call.isOpen);
    const room = this.capacity - this.started.size - this.cancelled.length - this.starting;
    // Filling each place as it comes free would take a request for every few calls.
    if (room < Math.min(this.waiting.length, this.capacity / 2)) return;
    for (const batch of batchesOf(this.waiting.splice(0, room))) void this.start(batch);
  }

  private async start(batch: Prepared[]): Promise<void> {
    this.starting += batch.length;
    await sendBatch(batch, async (body, sent) => {
      const { jobs } = await this.api.json<{ jobs: Job<Result>[] }>("/v1/jobs", { body });
      sent.forEach((prepared, at) => {
        const job = jobs[at];
        if (!job) throw new Error("The reply of Halley's server was cut short.");
        this.follow(job, prepared);
      });
      this.pollAnew();
    });
    this.starting -= batch.length;
    this.add([]);
  }

  private follow(job: Job<Result>, prepared: Prepared): void {
    const { call } = prepared;
    if (job.result) {
      call.settle(job.result);
    } else if (!call.isOpen) {
      this.cancelled.push(job.id);
    } else {
      this.started.set(job.id, prepared);
      // This ends one cell's interest. The job lives on for others, and briefly for this cell's next call.
      call.onCancelled = () => {
        if (this.started.delete(job.id)) this.cancelled.push(job.id);
        this.pollAnew();
      };
    }
  }

  /** The server keeps a result that it has sent, so a poll can be abandoned without loss. */
  private pollAnew(): void {
    this.wait = FIRST_WAIT_SECONDS;
    this.poll.abort();
    if (!this.isPolling) void this.keepPolling();
  }

  private async keepPolling(): Promise<void> {
    this.isPolling = true;
    // The cancellations of one edit come together.
    await pause(0);
    for (let failures = 0; this.started.size + this.cancelled.length > 0; ) {
      this.poll = new AbortController();
      try {
        await this.pollOnce();
        failures = 0;
      } catch (thrown) {
        if (this.poll.signal.aborted) await pause(20);
        else if (++failures < POLL_TRIES && !(thrown instanceof Failure && thrown.status === 401))
          await pause(1000);
        else this.giveUp(messageOf(thrown));
      }
      this.add([]);
    }
    this.isPolling = false;
  }

  private async pollOnce(): Promise<void> {
    const cancel = [...this.cancelled];
    const wait = this.wait;
    this.wait = Math.min(2 * wait, LONGEST_WAIT_SECONDS);
    const { jobs, unknown } = await this.api.json<{ jobs: Job<Result>[]; unknown: string[] }>(
      `/v1/jobs/poll?wait=${wait}`,
      { body: JSON.stringify({ ids: [...this.started.keys()], cancel }), signal: this.poll.signal },
    );
    this.cancelled = this.cancelled.slice(cancel.length);
    for (const { id, result } of jobs) {
      if (result) {
        this.started.get(id)?.call.settle(result);
        this.started.delete(id);
      }
    }
    // The server was restarted, or this machine slept for longer than it keeps a job.
    for (const id of unknown) {
      const lost = this.started.get(id);
      if (lost) this.waiting.push(lost);
      this.started.delete(id);
    }
  }

  private giveUp(reason: string): void {
    for (const { call } of this.started.values()) call.fail("#N/A", reason);
    this.started.clear();
    this.cancelled = [];
  }
}
