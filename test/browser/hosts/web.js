// Excel on the web as office.js meets it: JSON posted to the parent frame, at most 5 MB at a time.
const ADDIN = "playground";

if (location.pathname.endsWith("/taskpane.html")) {
  const hostInfo = "Excel$Web$16.00$en-US$$$disableLogging$3";
  const xdmInfo = [crypto.randomUUID(), ADDIN, location.origin].join("|");
  window.name = JSON.stringify({ hostInfo, xdmInfo, serializerVersion: 1 });
} else if (window === top) {
  const LARGEST_REQUEST = 5e6;
  const EXCEL_WEB_APP = 16;
  const METHOD = { loadSettings: 75, saveSettings: 76 };
  const plain = (value) => (value?.toArray ? value.toArray().map(plain) : value);
  let excel, context;
  /** The size of each request that was refused, for a test to read. */
  window.refusedRequests = [];

  function settings() {
    const [keys, values] = [[], []];
    context.GetSettings().Read(keys, values);
    return keys.map((key, index) => [key, values[index]]);
  }

  function appContext() {
    excel = window.excelHost();
    context = excel.GetContext();
    return {
      ...{ _id: ADDIN, _appName: EXCEL_WEB_APP, _appVersion: 16, _docUrl: "", _clientMode: 0 },
      ...{ _appUILocale: "en-US", _dataLocale: "en-US", _reason: "inserted", _osfControlType: 1 },
      _settings: settings(),
      _requirementMatrix: context.GetSupportedMatrix(),
      _initialDisplayMode: context.GetInitialDisplayMode(),
    };
  }

  function execute({ DdaMethod, DdaSettingsMethod, ArrayData }, size, reply) {
    const answer = (Error, more) => reply({ Version: 1, Error, ...more });
    if (DdaMethod.DispatchId === METHOD.loadSettings) {
      const Settings = settings().map(([Name, Value]) => ({ Name, Value }));
      answer(0, { Properties: { Settings } });
    } else if (DdaMethod.DispatchId === METHOD.saveSettings) {
      const column = (index) => DdaSettingsMethod.Properties.map((pair) => pair[index]);
      context.GetSettings().WriteAsync(column(0), column(1), answer);
    } else if (size > LARGEST_REQUEST) {
      window.refusedRequests.push(size);
      const body = JSON.stringify({ Error: { Code: "RequestPayloadSizeLimitExceeded" } });
      answer(0, { Data: [200, [], body] });
    } else {
      excel.Execute(DdaMethod.DispatchId, [ArrayData], (response) => {
        const [status, Data] = plain(response);
        answer(status, { Data });
      });
    }
  }

  addEventListener("message", ({ data, source, origin }) => {
    if (source === window || typeof data !== "string") return;
    const request = JSON.parse(data);
    const { _actionName: action, _actionType: type, _data: given } = request;
    const sender = (_responseType) => (_data) => {
      const response = { ...request, _messageType: 1, _errorCode: 0, _responseType, _data };
      source.postMessage(JSON.stringify(response), origin);
    };
    const [reply, raise] = [sender(0), sender(1)];
    const confirm = (response) => reply({ Error: plain(response)[0] });
    const listener = (_event, payload) => raise({ ArrayData: plain(payload) });
    if (type === 1) excel.RegisterEvent(given.eventDispId, "", listener, confirm);
    else if (type === 2) excel.UnregisterEvent(given.eventDispId, "", confirm);
    else if (action === "executeMethod") execute(given, data.length, reply);
    else reply(action.endsWith("getAppContextAsync") ? appContext() : null);
  });
}
