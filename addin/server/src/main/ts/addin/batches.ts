import { Failure, messageOf } from "../common/api";
import type { Call } from "./call";
import type { DateSystem } from "./workbook";

const MAX_CALLS = 2500;
const MAX_CHARACTERS = 8_000_000;

/** A call that is ready to be sent. */
export interface Prepared {
  call: Call;
  json: string;
  dates: DateSystem;
}

/** Cuts calls into batches of a size that any server takes quickly. */
export function batchesOf(all: Prepared[]): Prepared[][] {
  const batches: Prepared[][] = [];
  let characters = 0;
  for (const next of all) {
    const last = batches[batches.length - 1];
    characters += next.json.length;
    if (
      last &&
      last.length < MAX_CALLS &&
      characters <= MAX_CHARACTERS &&
      last[0]?.dates === next.dates
    ) {
      last.push(next);
    } else {
      batches.push([next]);
      characters = next.json.length;
    }
  }
  return batches;
}

/**
 * Sends a batch, in halves if the server finds it too large. Every call that is not handed on fails with the reason.
 *
 * @param post sends a body, and hands on the calls that were in it
 */
export async function sendBatch(
  batch: Prepared[],
  post: (body: string, sent: Prepared[]) => Promise<void>,
): Promise<void> {
  const open = batch.filter(({ call }) => call.isOpen);
  if (!open[0]) return;
  try {
    await post(
      `{"error_objects":true,"date_system":${open[0].dates},"calls":[${open.map(({ json }) => json).join(",")}]}`,
      open,
    );
  } catch (thrown) {
    const isTooLarge = thrown instanceof Failure && thrown.status === 413;
    if (isTooLarge && open.length > 1) {
      await sendBatch(open.slice(0, open.length >> 1), post);
      await sendBatch(open.slice(open.length >> 1), post);
    } else {
      for (const { call } of open) call.fail(isTooLarge ? "#VALUE!" : "#N/A", messageOf(thrown));
    }
  }
}
