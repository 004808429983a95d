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
const functions = {};

beforeAll(async () => {
  const document = { settings: fakeDocument({ "qmc.settings": { version: 1, method: settings } }) };
  globalThis.Office = { onReady: async () => undefined, context: { document } };
  globalThis.CustomFunctions = {
    associate: (id, implementation) => (functions[id] = implementation),
  };
  await import("../../functions/custom-functions");
  // As in Office.js, the class comes only after the functions have loaded.
  const ErrorCode = { invalidValue: "#VALUE!", notAvailable: "#N/A" };
  Object.assign(CustomFunctions, { Error: CellError, ErrorCode });
});

test("each id is tied to its own function", async () => {
  const { getSession } = await import("../../functions/session");
  for (const { name: id } of FUNCTIONS) {
    await functions[id]({ address: "S!A1" }).catch(() => undefined);
    expect(getSession().calls.last("S!A1").name).toBe(id);
  }
});

test("a cell gives the library's bits, under the workbook's settings", async () => {
  const formula = '=QMC.GREEKS(100,100,4%,30%,1,4,"type","put","path=pca")';
  const [spot, ...rest] = [...asian, ...ranges("type", "put", "path=pca")];
  expect(await functions.GREEKS(spot, rest, {})).toEqual(await evaluate(formula, { settings }));
});

test.each([
  ["no options", [[]]],
  ["null options", [null]],
  ["metadata from before the options existed", []],
])("the invocation is found with %s", async (_case, options) => {
  const invocation = {};
  expect(await functions.ASIAN(...asian, ...options, invocation)).toEqual(
    await evaluate("=QMC.ASIAN(100,100,4%,30%,1,4)", { settings }),
  );
  expect(invocation.onCanceled).toBeInstanceOf(Function);
});

test("errors reach Excel in its own class, with our code and message", async () => {
  const bad = functions.ASIAN(...ranges(100, 100, 0.04, 20, 1, 4), [], {});
  await expect(bad).rejects.toStrictEqual(new CellError("#VALUE!", expect.stringMatching(/^vol/)));
  const preview = functions.ASIAN(...asian, [], { isInValuePreview: true });
  await expect(preview).rejects.toStrictEqual(new CellError("#N/A", expect.any(String)));
});

describe("a rich value in an argument", () => {
  const priced = (spot) => functions.ASIAN([[spot]], ...asian.slice(1), [], {});

  test.each(["FormattedNumber", "Double"])("of type %s is its number", async (type) => {
    const spot = { type, basicType: "Double", basicValue: 100, numberFormat: "0.0" };
    expect(await priced(spot)).toEqual(await priced(100));
  });

  test.each([
    ["#N/A", { type: "Error", basicType: "Error", basicValue: "#N/A", errorType: "NotAvailable" }],
    ["#BUSY!", { type: "Error", basicType: "Error", basicValue: "#BUSY!", errorType: "Busy" }],
    ["#VALUE!", { type: "Error", errorType: "Value" }],
    ["#VALUE!", { type: "Entity", basicType: "Error", basicValue: "#VALUE!", text: "Acme" }],
  ])("that has no number is refused as %s", async (code, spot) => {
    await expect(priced(spot)).rejects.toMatchObject({
      code: "#VALUE!",
      message: expect.stringMatching(new RegExp(`^spot .*${code}`)),
    });
  });
});
