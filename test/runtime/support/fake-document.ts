import { WorkbookSettings } from "../../../functions/workbook-settings";

/** Office's document settings: a copy in memory, which `saveAsync` writes to the file. */
export function fakeDocument(file = {}) {
  const memory = structuredClone(file);
  const document = {
    file,
    failures: 0,
    get: (name) => memory[name] ?? null,
    set: (name, value) => void (memory[name] = value),
    remove: (name) => void Reflect.deleteProperty(memory, name),
    saveAsync(done) {
      const written = JSON.parse(JSON.stringify(memory));
      setImmediate(() => {
        if (document.failures-- > 0)
          return done({ status: "failed", error: { message: "The workbook is read-only." } });
        document.file = written;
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
