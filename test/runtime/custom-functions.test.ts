import { generateCustomFunctionsMetadata } from "custom-functions-metadata";
import { FUNCTIONS } from "../../functions/catalogue";
import { evaluate } from "../../index";
import { fakeDocument } from "./support/fake-document";

jest.mock("../../src/runtime/browser", () => ({
  browserRuntime: () => jest.requireActual("../../src/runtime/node").nodeRuntime(1),
}));

class CellError {
  constructor(
    readonly code,
    readonly message,
  ) {}
}

const settings = "points=256; replicates=4";
const ranges = (...values) => values.map((value) => [[value]]);
const asian = ranges(100, 100, 0.04, 0.3, 1, 4);
let generated;
let functions;

beforeAll(async () => {
  const document = { settings: fakeDocument({ "qmc.settings": { version: 1, method: settings } }) };
  globalThis.Office = { onReady: async () => undefined, context: { document } };
  functions = await import("../../functions/custom-functions");
  // As in Office.js, the class comes only after the functions have loaded.
  const ErrorCode = { invalidValue: "#VALUE!", notAvailable: "#N/A" };
  globalThis.CustomFunctions = { Error: CellError, ErrorCode };
  generated = await generateCustomFunctionsMetadata("functions/custom-functions.ts");
});

test("the metadata says what the catalogue says", () => {
  expect(generated.errors).toEqual([]);
  expect(JSON.parse(generated.metadataJson).functions).toEqual(
    FUNCTIONS.map(({ name, description, parameters }) => ({
      id: name,
      name,
      description,
      helpUrl: `https://localhost:3000/help/${name.toLowerCase()}.html`,
      options: { cancelable: true, requiresAddress: true },
      result: { dimensionality: "matrix" },
      parameters: parameters.map(({ name, help, ...flags }) => ({
        // JavaScript reserves the name `arguments`.
        name: name === "arguments" ? "args" : name,
        description: help,
        type: "any",
        dimensionality: "matrix",
        ...flags,
      })),
    })),
  );
});

test("each id is tied to its own function", async () => {
  const { getSession } = await import("../../functions/session");
  for (const { id, functionName } of generated.associate) {
    await functions[functionName]({ address: "S!A1" }).catch(() => undefined);
    expect(getSession().calls.last("S!A1").name).toBe(id);
  }
});

test("a cell gives the library's bits, under the workbook's settings", async () => {
  const formula = '=QMC.GREEKS(100,100,4%,30%,1,4,"type","put","path=pca")';
  const [spot, ...rest] = [...asian, ...ranges("type", "put", "path=pca")];
  expect(await functions.qmcGreeks(spot, rest, {})).toEqual(await evaluate(formula, { settings }));
});

test.each([
  ["no options", [[]]],
  ["null options", [null]],
  ["metadata from before the options existed", []],
])("the invocation is found with %s", async (_case, options) => {
  const invocation = {};
  expect(await functions.qmcAsian(...asian, ...options, invocation)).toEqual(
    await evaluate("=QMC.ASIAN(100,100,4%,30%,1,4)", { settings }),
  );
  expect(invocation.onCanceled).toBeInstanceOf(Function);
});

test("errors reach Excel in its own class, with our code and message", async () => {
  const bad = functions.qmcAsian(...ranges(100, 100, 0.04, 20, 1, 4), [], {});
  await expect(bad).rejects.toStrictEqual(new CellError("#VALUE!", expect.stringMatching(/^vol/)));
  const preview = functions.qmcAsian(...asian, [], { isInValuePreview: true });
  await expect(preview).rejects.toStrictEqual(new CellError("#N/A", expect.any(String)));
});
