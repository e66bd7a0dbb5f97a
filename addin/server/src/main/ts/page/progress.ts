import { type Api, type Job, messageOf } from "../common/api";
import { button, make, Notice } from "../common/dom";

/** Follows one job at a time, with a bar and a button to cancel it. */
export class Progress {
  readonly notice = new Notice();
  private readonly bar = make("progress", { max: 1 });
  private readonly running = make(
    "div",
    { className: "row", hidden: true },
    this.bar,
    button("Cancel", () => this.cancel("Cancelled.")),
  );
  readonly element = make("div", {}, this.running, this.notice.element);
  private current = new AbortController();

  constructor(private readonly api: Api) {
    this.bar.setAttribute("aria-label", "Progress");
  }

  cancel(message = ""): void {
    this.current.abort();
    this.running.hidden = true;
    this.notice.say(message);
  }

  /**
   * Runs a job, and shows its result unless it was cancelled or another was started meanwhile.
   *
   * @param show returns what to tell the user
   */
  async run<T>(
    doing: string,
    start: () => Promise<Job<T>>,
    show: (result: T, id: string, signal: AbortSignal) => Promise<string> | string,
  ): Promise<void> {
    this.cancel(doing);
    this.current = new AbortController();
    const { signal } = this.current;
    this.bar.removeAttribute("value");
    this.running.hidden = false;
    let job: Job<T> | undefined;
    const drop = () => {
      if (job && !job.result)
        this.api.send(`/v1/jobs/${job.id}`, { method: "DELETE", keepalive: true }).catch(() => {});
    };
    addEventListener("pagehide", drop);
    try {
      for (job = await start(); !job.result; ) {
        if (job.progress > 0 && !signal.aborted) this.bar.value = job.progress;
        job = await this.api.json<Job<T>>(`/v1/jobs/${job.id}?wait=0.4`, { signal });
      }
      const said = signal.aborted ? "" : await show(job.result, job.id, signal);
      if (!signal.aborted) this.notice.say(said);
    } catch (thrown) {
      if (!signal.aborted) this.notice.say(messageOf(thrown), true);
      drop();
    } finally {
      removeEventListener("pagehide", drop);
      if (!signal.aborted) this.running.hidden = true;
    }
  }
}
