import fc from "fast-check";
import {
  formatMethod,
  METHOD_OPTIONS,
  parseMethodText,
} from "../../functions/options/method-options";
import * as api from "../../src/api/method";
import { asian, BLANKS, column, ranges, refusal, request, row } from "./sheet";
import { requestOf } from "../../functions/invoke";

const CLEAN = asian({}, "type=put; path=pca; points=1024");
const two = { spot: row(100, 90) };

test("options land in the trade or the method", () => {
  expect(CLEAN.trade.type).toBe("put");
  expect(CLEAN.method).toEqual({ path: "pca", points: 1024 });
});

test("the workbook's settings travel apart from the formula's options", () =>
  expect(requestOf("POINTS", ranges([4, 2, "seed=1"]), { seed: 2 })).toEqual({
    ...{ kind: "points", count: 4, dimensions: 2 },
    method: { seed: 1 },
    settings: { seed: 2 },
  }));

test.each([
  [" Type = PUT ; Path=PCA;; points = 2^10 ; "],
  ["type: put, path: pca, points: 1,024"],
  ["points=1,024,type=put,path=pca,"],
  ["type=put path=pca points=1 024"],
  ["type=put\r\npath=pca\npoints=1024"],
  ["type\u00a0=\u00a0put; option type='P'; path pca; points:=1024"],
  ["Type", "Put", "path:", "pca", "points=", 1024],
  ["type=put; path=pca; points", "1,024"],
  ["type=call; path=lt; points=8", "type=put; path=pca", "points", 1024],
  [column("type=put", "path=pca; points=1024")],
  [row("type", "put", "path", "pca", "points", 1024)],
  [
    [
      ["type", "path", "points"],
      ["put", "pca", 1024],
    ],
  ],
  [
    column("type", "put"),
    [
      ["path", "points"],
      ["pca", 1024],
    ],
  ],
])("%j is the same as clean text", (...options) => expect(asian({}, ...options)).toEqual(CLEAN));

describe.each(BLANKS)("with blanks as %p", (_) => {
  const pairs = [
    ["Type:", "Put"],
    [_, _],
    [" PATH ", "PCA"],
    ["Points", "1,024"],
    [_, _],
  ];

  test.each([
    [["Option", "Value"]],
    [["Method", "Choice"]],
    [["Pricing options", _]],
    [[_, "Value"]],
  ])("a range may start with the header %j", (header) =>
    expect(asian({}, [header, ...pairs])).toEqual(CLEAN),
  );

  test("a range may have spare columns", () =>
    expect(
      asian(
        {},
        pairs.map((pair) => [_, ...pair, _]),
      ),
    ).toEqual(CLEAN));

  test("a key beside a blank is left out, even one for another product", () => {
    const keys = ["path", "lss", "replicates", "past", "weights", "valuation", "rebate", "output"];
    expect(
      asian(
        {},
        pairs,
        keys.map((key) => [key, _]),
      ),
    ).toEqual(CLEAN);
  });

  test("blank arguments and ranges are skipped", () =>
    expect(
      asian(
        {},
        _,
        pairs,
        [
          [_, _],
          [_, _],
        ],
        "",
        "average",
        _,
        [["Option", "Value"]],
      ),
    ).toEqual(CLEAN));

  test("lss takes a range", () => {
    expect(asian({}, "lss", column("Blocks", 50, 25, _)).method.lss).toEqual([50, 25]);
    expect(asian({}, "lss", column(50, _)).method.lss).toEqual([50]);
  });
});

test.each([
  ["lss=50", [50]],
  ["lss={50,25}", [50, 25]],
  ["lss=50,25", [50, 25]],
  ["lss=50, 25, 10, path=pca", [50, 25, 10]],
  ["lss=50;25; path=pca", [50, 25]],
  ["lss=[50 ; 25]", [50, 25]],
  ["lss=50 25", [50, 25]],
  ["lss=100,100", [100, 100]],
  ["lss=4,096", [4096]],
  ["lss=OFF", "off"],
])("%s", (text, lss) => expect(asian({}, text).method.lss).toEqual(lss));

test.each([
  ["corr=0,4, dividend=1,5 %", { corr: 0.4, dividend: 0.015 }],
  [
    "corr={1,0.5;0.5,1}; weights=1,-1",
    {
      corr: [
        [1, 0.5],
        [0.5, 1],
      ],
      weights: [1, -1],
    },
  ],
  ["weights=0,25; 0,75; dividend=1%,2%", { weights: [0.25, 0.75], dividend: [0.01, 0.02] }],
  [
    "weights=0.25,0.75, fixing weights=1 2 3 4",
    { weights: [0.25, 0.75], fixingweights: [1, 2, 3, 4] },
  ],
  [
    "past={99,88;98,87}",
    {
      past: [
        [99, 88],
        [98, 87],
      ],
    },
  ],
])("%s", (text, trade) => expect(asian(two, text).trade).toMatchObject(trade));

test.each(["q", "Foreign rate"])("%s is dividend", (key) =>
  expect(asian({}, `type=put, ${key}=2%`)).toEqual(asian({}, "type=put; dividend=2%")),
);

test("components is a count or a share", () => {
  const parsed = ["99%", "0,95", "100%", "1", "ALL"].map(METHOD_OPTIONS.components.parse);
  expect(parsed).toEqual([0.99, 0.95, "all", 1, "all"]);
});

test.each([
  [["pth=pca"], /"pth" is not an option\. Did you mean path\?/],
  [
    [
      [
        ["pth", "pca"],
        ["points", 8],
      ],
    ],
    /Did you mean path\?/,
  ],
  [
    [
      [
        ["Divs", 0.02],
        ["points", 8],
      ],
    ],
    /"Divs".*dividend/,
  ],
  [[[["wibble", "wobble"]]], /"wibble" is not an option/],
  [["method=pca"], /Did you mean path=pca\?/],
  [["paths=10000"], /Did you mean points\?/],
  [["paths=pca"], /Did you mean path\?/],
  [["correl=0.5"], /Did you mean corr\?/],
  [["notional=1e6"], /^"notional" is not an option\. A price is for one unit, so multiply/],
  [["skew=1"], /^"skew" is not an option\. The help page/],
  [["K=100"], /Give strike as an argument/],
  [["put"], /Did you mean type=put\?/],
  [["vol=20%"], /Give vol as an argument/],
  [["path=brige"], /^path is "brige"\. Did you mean bridge\? It takes auto, /],
  [["type", column("put", "call")], /^type is a range of several words/],
  [["path"], /^path has no value/],
  [["type=; path=pca"], /^type has no value/],
  [[16], /16 where a key.*argument too many/],
  [
    [
      [
        ["path", "pca"],
        [null, 8],
      ],
    ],
    /"8" has no key/,
  ],
  [["points=0"], /^points is 0/],
  [["points", 0], /^points is 0/],
  [["points=1.5"], /^points is "1\.5".*whole number/],
  [["seed=-1"], /^seed is -1.*from 0 up/],
  [["lss=2,500"], /^lss.*ambiguous/],
  [["weights=1,1"], /^weights.*ambiguous/],
  [["past=104,108"], /^past.*ambiguous/],
  [["past=104 108"], /^past.*ambiguous/],
  [["past=99,88; 98,87"], /^past.*ambiguous/],
  [
    [
      [
        ["Exercise", "American"],
        ["points", 8],
      ],
    ],
    /"Exercise" is not an option/,
  ],
  [["components=101%"], /^components.*100%/],
  [["tolerance=0"], /^tolerance.*above 0/],
  [["knock=up-out"], /^knock does not apply to ASIAN\. It is for BARRIER/],
  [["level=0.9"], /^level does not apply to ASIAN/],
  [["output=delta"], /^output is "delta".*price/],
  [
    [
      [
        ["dividend", 0.02, 0],
        ["weights", 1, 1],
      ],
    ],
    /^dividend.*may be blank or 0/,
  ],
])("%j is refused", (options, message) =>
  expect(refusal(() => asian(two, ...options))).toMatch(message),
);

test("a cash amount that may be a blank cell is refused", () => {
  const binary = (...options) => request("BINARY", 100, 100, 0, 0.3, 1, 1, ...options).trade;
  expect(refusal(() => binary("cash", 0))).toMatch(/^cash is blank or 0/);
  expect(binary("cash=0").cash).toBe(0);
  expect(
    binary([
      ["pays", "cash"],
      ["cash", 5],
    ]),
  ).toMatchObject({ pays: "cash", cash: 5 });
});

test("options in an argument's place say which argument is missing", () =>
  expect(refusal(() => asian({ fixings: "path=pca" }))).toMatch(/^fixings is missing/));

test("any method reads back exactly from its text, in a formula and in the pane", () => {
  const count = (max) => fc.integer({ min: 1, max });
  const or = (word, other) => fc.oneof(fc.constant(word), other);
  const share = fc.double({ min: 1e-300, max: 1, maxExcluded: true, noNaN: true });
  const methods = fc.record({
    path: fc.constantFrom(...api.PATHS),
    sampler: fc.constantFrom(...api.SAMPLERS),
    scramble: fc.constantFrom(...api.SCRAMBLES),
    lss: or("off", fc.array(count(21_201), { minLength: 1 })),
    qmcdims: or("all", count(100_000)),
    padding: fc.constantFrom(...api.PADDINGS),
    points: count(2 ** 24),
    replicates: count(1024),
    seed: fc.maxSafeNat(),
    tolerance: or(
      "off",
      fc.oneof(
        share,
        count(9999).map((n) => n / 1000),
      ),
    ),
    ltcolumns: count(100_000),
    components: or(
      "all",
      fc.oneof(
        share,
        count(2500),
        count(999).map((n) => n / 1000),
      ),
    ),
    smoothing: fc.constantFrom(...api.SMOOTHINGS),
    control: fc.constantFrom(...api.CONTROLS),
    antithetic: fc.boolean(),
    scheme: fc.constantFrom(...api.SCHEMES),
    steps: or("auto", count(1000)),
  });
  fc.assert(
    fc.property(methods, (method) => {
      expect(Object.keys(method).sort()).toEqual(Object.keys(api.DEFAULT_METHOD).sort());
      expect(parseMethodText(formatMethod(method))).toEqual({ ...method });
      expect(asian({}, formatMethod(method)).method).toEqual({ ...method });
    }),
    { seed: 1, numRuns: 200 },
  );
});
