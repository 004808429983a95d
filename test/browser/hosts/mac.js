// Excel for Mac as office.js meets it: JSON posted to a WebKit handler, answered by callback name.
if (location.pathname.endsWith("/taskpane.html")) {
  const excel = parent.excelHost();
  const context = excel.GetContext();
  const plain = (value) => (value?.toArray ? value.toArray().map(plain) : value);
  const callByName = (name, ...args) =>
    setTimeout(() => name.split(".").reduce((owner, key) => owner[key], window)(...args));

  /** In the order of office.js's `AppContextProperties`. */
  function appContext() {
    const settings = [[], []];
    context.GetSettings().Read(...settings);
    const app = [settings, "playground", 1, 16, 0, 0, 0, 0, "en-US", "en-US", 0, "", 1, 1, "", 0];
    const instance = ["", context.GetInstanceId(), false, true, context.GetSupportedMatrix()];
    return [...app, ...instance, "", "16.90", context.GetInitialDisplayMode()];
  }

  function postMessage(text) {
    const { methodId, params, callbackId, ...names } = JSON.parse(text);
    const reply = (response) => callByName(names.callbackFunction, callbackId, plain(response));
    const raise = (event, payload) =>
      callByName(names.eventCallbackFunction, callbackId, [plain(payload), event]);
    const methods = {
      1: () => excel.Execute(params.id, params.apiArgs, (response) => reply([plain(response)])),
      2: () => excel.RegisterEvent(params.id, params.targetId, raise, reply),
      3: () => excel.UnregisterEvent(params.id, params.targetId, reply),
      4: () => context.GetSettings().WriteAsync(params.keys, params.values, (s) => reply([s])),
      5: () => reply(appContext()),
    };
    methods[methodId]();
  }

  window.external = { GetHostInfo: () => "Excel$Mac$16.00$en-US$$$disableLogging$3" };
  window.webkit = { messageHandlers: { Agave: { postMessage } } };
}
