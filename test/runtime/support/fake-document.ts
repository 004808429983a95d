import { WorkbookSettings } from "../../../functions/workbook-settings";

/** Office's document settings: a copy in memory, which `saveAsync` writes to the file. */
export function fakeDocument(file = {}) {
  let memory = structuredClone(file);
  let seen = file;
  const document = {
    file,
    failures: 0,
    get: (name) => memory[name] ?? null,
    set: (name, value) => void (memory[name] = value),
    remove: (name) => void Reflect.deleteProperty(memory, name),
    offline: false,
    handlers: {},
    addHandlerAsync: (event, handler) => void (document.handlers[event] = handler),
    refreshAsync(done) {
      setImmediate(() => {
        if (document.offline) return done({ status: "failed", error: { message: "Offline." } });
        memory = structuredClone((seen = document.file));
        done({ status: "succeeded" });
      });
    },
    saveAsync({ overwriteIfStale }, done) {
      const written = JSON.parse(JSON.stringify(memory));
      setImmediate(() => {
        if (document.failures-- > 0)
          return done({ status: "failed", error: { message: "The workbook is read-only." } });
        if (!overwriteIfStale && seen !== document.file)
          return done({ status: "failed", error: { message: "The settings are stale." } });
        document.file = seen = written;
        done({ status: "succeeded" });
      });
    },
  };
  return document;
}

export async function openWorkbook(file = {}) {
  const document = fakeDocument(file);
  const settings = new WorkbookSettings(async () => document);
  await settings.ready;
  return { document, settings };
}
