/**
 * Stands in for Excel beneath Microsoft's own office.js, in the page. Microsoft does not document this
 * interface, so the package's version is pinned.
 */
export function standInHost(settings) {
  const { runtime = "1.4", from1904 = false } = settings;
  const INDEXER = 5;
  const facts = {
    GetAppType: 1,
    GetSolutionRef: "test",
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetAppUILocale: "en-US",
    GetAppDataLocale: "en-US",
    GetDocUrl: "",
    GetAppCapabilities: 0,
    GetActivationMode: 0,
    GetControlIntegrationLevel: 0,
    GetSettings: { Read() {}, Write() {} },
    GetSupportedMatrix: JSON.stringify({
      ExcelApi: "1.16",
      CustomFunctions: "1.9",
      CustomFunctionsRuntime: runtime,
      SharedRuntime: "1.1",
    }),
  };
  const succeed = (...given) =>
    setTimeout(() => given.findLast((one) => typeof one === "function")({ toArray: () => [0] }));
  window.external = {
    // The last field says that the runtime is shared, and has custom functions.
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: () =>
      Object.fromEntries(Object.entries(facts).map(([name, value]) => [name, () => value])),
    RegisterEvent: succeed,
    Execute: succeed,
  };

  const tell = (message) => window._richApiNativeBridge.onMessageFromHost(JSON.stringify(message));
  const host = {
    isReady: false,
    /** Each result, by its call's number. */
    results: new Map(),
    /** What the add-in did to the workbook, as [name, arguments]. */
    done: [],
    /** The properties of each range, by its sheet and address. A read of any other fails. */
    ranges: {},
    /** How many more reads find a cell being edited. */
    editing: 0,
    reads: 0,
    send: (messageType, messages) =>
      tell({
        type: 3,
        message: {
          entries: messages.map((message) => ({
            messageCategory: 1,
            messageType,
            targetId: "",
            message,
          })),
        },
      }),
  };
  window.host = host;

  function load(action, paths) {
    const steps = [];
    for (let step = paths[action.ObjectPathId]; step; step = paths[step.ParentObjectPathId])
      steps.unshift(step);
    const last = steps.at(-1).Name;
    if (last === "Date") return { Value: from1904 ? 35_064 : 36_526 };
    const named = steps
      .flatMap((step) =>
        step.ObjectPathType === INDEXER || step.Name === "GetRange"
          ? step.ArgumentInfo.Arguments
          : [],
      )
      .join("!");
    const range =
      host.ranges[
        last === "GetActiveCell"
          ? "active"
          : last === "GetUsedRangeOrNullObject"
            ? `${named} used`
            : named
      ];
    if (host.editing-- > 0) throw "InvalidOperationInCellEditMode";
    if (!range) throw "ItemNotFound";
    return { _ReferenceId: named || "active", ...range };
  }

  function answer({ Actions, ObjectPaths }) {
    const Results = [];
    if (Actions.some((action) => action.QueryInfo)) host.reads++;
    for (const action of Actions) {
      const given = action.ArgumentInfo?.Arguments;
      if (action.QueryInfo) Results.push({ ActionId: action.Id, Value: load(action, ObjectPaths) });
      else if (action.Name === "_GetEnabledFeatures")
        Results.push({ ActionId: action.Id, Value: [] });
      else if (action.Name === "_SetOsfControlContainerReadyForCustomFunctions")
        host.isReady = true;
      else if (action.Name === "SetInvocationArrayResults")
        for (const result of given[0]) host.results.set(result[0], result);
      else if (action.Name) host.done.push([action.Name, given]);
      else if (ObjectPaths[action.ObjectPathId]?.Name === "CreateWorkbook")
        host.done.push(["CreateWorkbook", ObjectPaths[action.ObjectPathId].ArgumentInfo.Arguments]);
    }
    return { Results };
  }

  window._richApiNativeBridge = {
    sendMessageToHost(text) {
      const { id, message } = JSON.parse(text);
      let body;
      try {
        body = answer(message.body);
      } catch (Code) {
        body = { Error: { Code, Message: Code }, Results: [] };
      }
      setTimeout(() =>
        tell({
          id,
          type: 2,
          message: { statusCode: 200, headers: {}, body: JSON.stringify(body) },
        }),
      );
    },
  };
}
