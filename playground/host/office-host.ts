/** The `window.external` that desktop Excel gives to office.js, and the events sent through it. */
import { type Batch, type ObjectModel, runBatch } from "./batch";
import { type Argument, type SafeArray, safeArray, unsupported } from "./wire";

/** Each value is JSON text, as office.js writes it. */
export interface DocumentSettings {
  read(): Record<string, string>;
  /** Throws if they could not be kept. */
  write(settings: Record<string, string>): void;
}

export interface Invocation {
  readonly id: number;
  readonly name: string;
  readonly args: readonly Argument[];
  readonly address: string | null;
  readonly cancelable: boolean;
}

const EXECUTE_BATCH = 93;
// office.js listens for ribbon commands by itself. The playground has none to send.
const EVENT = { settingsChanged: 1, selectionChanged: 2, message: 33, command: 39 };
/** Each kind of message is a category and a type. */
const MESSAGE = {
  invoke: [1, 1000],
  cancel: [1, 1001],
  visibility: [65536, 65539],
  changed: [65536, 10],
} as const;
const DISPLAY_MODE = { hidden: 1, taskpane: 2 };
/** Office's own objects, which office.js creates whatever the workbook. */
const SERVICES = {
  "Microsoft.AppRuntime.AppRuntimeService": { kind: "AppRuntimeService" },
  "Microsoft.InternalService.AddinInternalService": {
    kind: "AddinInternalService",
    NotifyActionHandlerReady() {},
  },
};
const FLAG = { cancelable: 1, richValues: 8 };
const STATUS = { success: 0, unsupported: 5000, internalError: 5001 };
const REQUIREMENT_SETS = {
  excelapi: "1.12",
  customfunctions: "1.8",
  customfunctionsruntime: "1.4",
  sharedruntime: "1.1",
  documentevents: "1.1",
  settings: "1.1",
};

type Reply = (response: SafeArray) => void;
type Listener = (event: number, payload: SafeArray) => void;

function officeTheme(dark: boolean): string {
  const [background, text] = dark ? [0x262626, 0xffffff] : [0xffffff, 0x262626];
  return JSON.stringify({
    bodyBackgroundColor: background,
    bodyForegroundColor: text,
    controlBackgroundColor: background,
    controlForegroundColor: text,
  });
}

function controlContext(settings: DocumentSettings, paneOpen: boolean): object {
  // office.js caches the settings for the tab under this id. A new one makes it read the workbook.
  const instance = crypto.randomUUID();
  return {
    GetAppType: () => 1,
    GetSolutionRef: () => "playground",
    GetInstanceId: () => instance,
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => "en-US",
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 1,
    GetControlIntegrationLevel: () => 1,
    GetInitialDisplayMode: () => (paneOpen ? DISPLAY_MODE.taskpane : DISPLAY_MODE.hidden),
    GetSolutionToken: () => "",
    GetSupportedMatrix: () => JSON.stringify(REQUIREMENT_SETS),
    GetOfficeThemeInfo: () => officeTheme(matchMedia("(prefers-color-scheme: dark)").matches),
    GetSettings: () => ({
      Read(keys: string[], values: string[]) {
        for (const [key, value] of Object.entries(settings.read())) {
          keys.push(key);
          values.push(value);
        }
      },
      WriteAsync(keys: string[], values: string[], done: (status: number) => void) {
        let status = STATUS.success;
        try {
          settings.write(Object.fromEntries(keys.map((key, index) => [key, values[index]])));
        } catch {
          status = STATUS.internalError;
        }
        setTimeout(() => done(status));
      },
    }),
  };
}

export class OfficeHost {
  private readonly listeners = new Map<number, Listener>();
  private paneOpen = true;

  external(model: ObjectModel, settings: DocumentSettings): object {
    const context = controlContext(settings, this.paneOpen);
    const objects = { ...model, creatable: { ...SERVICES, ...model.creatable } };
    // The page that registered them has gone.
    this.listeners.clear();
    const answer = (reply: Reply, ...response: unknown[]) =>
      setTimeout(() => reply(safeArray(...response)));
    return {
      // Without disableLogging, office.js loads Microsoft's telemetry.
      GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
      GetContext: () => context,
      RegisterEvent: (event: number, _target: string, listener: Listener, reply: Reply) => {
        if (!Object.values(EVENT).includes(event)) {
          unsupported(`Office event ${event}`);
          return answer(reply, STATUS.unsupported);
        }
        this.listeners.set(event, listener);
        answer(reply, STATUS.success);
      },
      UnregisterEvent: (event: number, _target: string, reply: Reply) => {
        this.listeners.delete(event);
        answer(reply, STATUS.success);
      },
      Execute: (method: number, parameters: unknown[], reply: Reply) => {
        if (method !== EXECUTE_BATCH) {
          unsupported(`Office method ${method}`);
          return answer(reply, STATUS.unsupported);
        }
        const [, , , , body] = parameters[0] as string[];
        const result = JSON.stringify(runBatch(JSON.parse(body) as Batch, objects));
        answer(reply, STATUS.success, safeArray(200, safeArray(), result));
      },
    };
  }

  invoke(invocations: readonly Invocation[]): void {
    const entries = invocations.map(({ id, name, args, address, cancelable }) => {
      const flags = FLAG.richValues | (cancelable ? FLAG.cancelable : 0);
      return [id, name, args, address, flags];
    });
    this.send(MESSAGE.invoke, entries);
  }

  cancel(ids: readonly number[]): void {
    const entries = ids.map((invocationId) => ({ invocationId }));
    this.send(MESSAGE.cancel, entries);
  }

  /** `settingsChanged` is for a save that this page's add-in did not make. */
  raise(event: "selectionChanged" | "settingsChanged"): void {
    this.listeners.get(EVENT[event])?.(EVENT[event], safeArray());
  }

  /** The pane asks only that something has changed, so the event says no more. */
  workbookChanged(): void {
    this.send(MESSAGE.changed, [{}], "Workbook");
  }

  showPane(open: boolean): void {
    this.paneOpen = open;
    this.send(MESSAGE.visibility, [{ visibility: open ? "Visible" : "Hidden" }]);
  }

  private send(kind: readonly [number, number], messages: readonly unknown[], target = ""): void {
    if (messages.length === 0) return;
    const entries = messages.map((message) =>
      safeArray(...kind, target, JSON.stringify(message), ""),
    );
    this.listeners.get(EVENT.message)?.(EVENT.message, safeArray(...entries));
  }
}
