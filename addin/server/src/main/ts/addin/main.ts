import { Api } from "../common/api";
import { Call, type Kind } from "./call";
import { Dispatcher } from "./dispatcher";
import { Jobs } from "./jobs";
import { showPane } from "./pane";
import { isTooOld, TOO_OLD } from "./workbook";

/** The server writes this before the script, from its catalogue. */
declare const halleyAddIn: { functions: Record<string, Kind>; maxJobs: number };

const api = new Api(
  () => localStorage,
  () => `${Office.context?.partitionKey ?? ""}halley-token`,
  "Open Halley's pane from the Home tab, and sign in.",
);
const dispatcher = new Dispatcher(api, new Jobs(api, halleyAddIn.maxJobs));

for (const [name, kind] of Object.entries(halleyAddIn.functions)) {
  // The invocation comes last, after as many arguments as Excel's cached metadata lists.
  CustomFunctions.associate(name, (...values: unknown[]) => {
    const invocation = values.pop() as CustomFunctions.CancelableInvocation;
    const call = new Call(name, kind, values, invocation);
    if (isTooOld()) call.fail("#N/A", TOO_OLD);
    else dispatcher.add(call);
    return call.promise;
  });
}

void Office.onReady(() => showPane(api));
