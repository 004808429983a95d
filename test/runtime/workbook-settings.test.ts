import { WorkbookSettings } from "../../functions/workbook-settings";
import versionOne from "./fixtures/settings-version-1.json";
import { fakeDocument, openWorkbook } from "./support/fake-document";

const saved = (value) => ({ "qmc.settings": value });

test("a new workbook has no settings, and opening it writes none", async () => {
  const { settings, document } = await openWorkbook();
  expect(settings.get()).toEqual({ values: {}, problem: null });
  expect(document.get("qmc.settings")).toBeNull();
});

test("workbooks saved in format 1 keep their meaning, and it is what is written", async () => {
  const values = {
    path: "pca",
    sampler: "faure",
    scramble: "digital-shift",
    lss: [50, 25],
    qmcdims: 32,
    padding: "mc",
    points: 1024,
    replicates: 8,
    seed: 2 ** 53 - 1,
    tolerance: 1e-7,
    ltcolumns: 10,
    components: 0.99,
    smoothing: "none",
    control: "geometric",
    antithetic: true,
    scheme: "euler",
    steps: 4,
  };
  expect((await openWorkbook(versionOne)).settings.get()).toEqual({ values, problem: null });
  const { settings, document } = await openWorkbook();
  await settings.save(values);
  expect(document.file).toEqual(versionOne);
});

test("a save replaces all the settings and tells the listeners", async () => {
  const { settings, document } = await openWorkbook(versionOne);
  const [heard, unheard] = [jest.fn(), jest.fn()];
  settings.subscribe(heard);
  settings.subscribe(unheard)();
  await settings.save({ seed: 3 });
  expect([heard.mock.calls.length, unheard.mock.calls.length]).toEqual([1, 0]);
  expect((await openWorkbook(document.file)).settings.get().values).toEqual({ seed: 3 });
});

test.each([
  ["newer", /newer version.*format 2/, { version: 2, method: "path=pca" }],
  ["damaged", /format version/, "path=pca"],
  ["damaged", /format version/, 0],
  ["damaged", /format version/, { version: "1", method: "" }],
  ["damaged", /option text/, { version: 1, method: { path: "pca" } }],
  ["damaged", /pcx/, { version: 1, method: "path=pcx" }],
  ["damaged", /pth/, { version: 1, method: "seed=1; pth=pca" }],
])("%s settings are reported (%s), and replaced only on request", async (kind, words, value) => {
  const { settings, document } = await openWorkbook(saved(value));
  const problem = { kind, message: expect.stringMatching(words) };
  expect(settings.get()).toEqual({ values: {}, problem });
  await expect(settings.save({ seed: 1 })).rejects.toThrow(words);
  expect([document.file, document.get("qmc.settings")]).toEqual([saved(value), value]);
  await settings.save({ seed: 1 }, { overwrite: true });
  expect(settings.get()).toEqual({ values: { seed: 1 }, problem: null });
});

test.each([{}, versionOne])("a failed save is reported and changes nothing", async (file) => {
  const { settings, document } = await openWorkbook(file);
  const before = settings.get();
  document.failures = 1;
  await expect(settings.save({ seed: 1 })).rejects.toThrow(/not saved.*read-only/);
  expect(settings.get()).toBe(before);
  await new Promise((done) => document.saveAsync({}, done));
  expect(document.file).toEqual(file);
});

test("a failed save does not undo the one made just after it", async () => {
  const { settings, document } = await openWorkbook();
  document.failures = 1;
  await Promise.allSettled([settings.save({ seed: 1 }), settings.save({ seed: 2 })]);
  expect(settings.get().values).toEqual({ seed: 2 });
  expect(document.get("qmc.settings")).toEqual({ version: 1, method: "seed=2" });
});

test("a value that could not be read back is not saved", async () => {
  const { settings, document } = await openWorkbook();
  await expect(settings.save({ points: -1 })).rejects.toThrow(/points/);
  expect(document.get("qmc.settings")).toBeNull();
});

test("a failed read is never taken for an empty workbook, and is tried again", async () => {
  const document = fakeDocument(versionOne);
  const open = jest.fn().mockRejectedValue(new Error("Office is not there"));
  const settings = new WorkbookSettings(open);
  await settings.ready;
  expect(settings.get().problem).toMatchObject({ kind: "unreadable" });
  await expect(settings.save({}, { overwrite: true })).rejects.toThrow(/Office is not there/);
  open.mockResolvedValue(document);
  await settings.loaded();
  expect(settings.get()).toMatchObject({ values: { path: "pca" }, problem: null });
});

describe("a co-author's save", () => {
  const theirs = saved({ version: 1, method: "seed=9" });

  test("is taken up when Excel reports it", async () => {
    const { settings, document } = await openWorkbook(versionOne);
    document.file = theirs;
    await document.handlers.settingsChanged();
    expect(settings.get()).toEqual({ values: { seed: 9 }, problem: null, fromCoAuthor: true });
  });

  test("that changes nothing of ours restarts no cell", async () => {
    const { settings, document } = await openWorkbook();
    await settings.save({ seed: 9 });
    const before = settings.get();
    document.file = { ...theirs, other: 1 };
    await document.handlers.settingsChanged();
    expect(settings.get()).toBe(before);
  });

  test("that Excel did not report is shown before it can be overwritten", async () => {
    const { settings, document } = await openWorkbook();
    document.file = { ...theirs, other: 1 };
    await expect(settings.save({ seed: 1 })).rejects.toThrow(/not saved.*someone else/);
    expect(settings.get().values).toEqual({ seed: 9 });
    await settings.save({ seed: 1 });
    expect(document.file).toEqual({ ...saved({ version: 1, method: "seed=1" }), other: 1 });
  });

  test("from a newer version is not overwritten by a second try", async () => {
    const { settings, document } = await openWorkbook();
    document.file = saved({ version: 2 });
    await expect(settings.save({ seed: 1 })).rejects.toThrow(/someone else/);
    await expect(settings.save({ seed: 1 })).rejects.toThrow(/newer version/);
    expect(document.file).toEqual(saved({ version: 2 }));
  });

  test("is left to Excel to protect if the settings cannot be refreshed", async () => {
    const { settings, document } = await openWorkbook();
    document.offline = true;
    await settings.save({ seed: 1 });
    document.file = theirs;
    await expect(settings.save({ seed: 2 })).rejects.toThrow(/not saved.*stale/);
    expect(document.file).toEqual(theirs);
  });
});
