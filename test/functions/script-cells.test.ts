/** A script and its `let` names, as a sheet holds them. */
import { describeCall, invoke } from "../../functions/invoke";
import { submit } from "../support/inline";
import { BLANKS, cells, column, flipped, ranges, refusal, request, row } from "./sheet";

const ONE = [100, 0.04, 0.3, 1, 4];
const THREE = [
  [
    ["A", "B", "C"],
    [100, 50, 200],
  ],
  0.04,
  0.3,
  1,
  4,
];
const USES = "K + cap + calls + type + my_rate + w";

const trade = (script, ...options) => request("PAYOFF", ...ONE, script, ...options).trade;
const lets = (...options) => trade(USES, ...options).let;
const basketLets = (...options) => request("PAYOFF", ...THREE, USES, ...options).trade.let;
const doubts = (market, ...rest) =>
  describeCall("PAYOFF", ranges([...market, ...rest])).warnings.join(" ");
const run = (...args) => invoke("PAYOFF", ranges(args), { settings: {}, submit });

describe.each(BLANKS)("with blanks as %p", (_) => {
  test("a script is a column or a row, with no header, and keeps its blank lines", () => {
    const lines = ["x=S", "", "Spot", "PAY x"];
    expect(trade(column("x=S", _, "Spot", "PAY x", _, _)).script).toEqual(lines);
    expect(trade(row("x=S", _, " Spot\u00a0", "PAY x", _)).script).toEqual(lines);
    expect(
      trade([
        [_, "x=S", "// the price"],
        [_, _, _],
        [_, "Spot", _],
        [_, "PAY x", _],
      ]).script,
    ).toEqual(lines);
    expect(trade("x=S; PAY x").script).toEqual(["x=S; PAY x"]);
  });

  test.each([
    [column(_, "x = 1", _, "PAY y"), /^script line 4: "y"/],
    ["\nx = 1\r\n\r\nPAY y", /^script line 4: "y"/],
    [column("x = 1\n\nz = 2", _, "PAY y"), /^script line 3: "y"/],
    [column("x = 1", "z = 2\nPAY y"), /^script line 2 \(line 2 in it\): "y"/],
    [column("x = 1\nz = 2", "LN(S - 100)"), /^script line 2: "LN/],
    [column("x = 1", 5, "PAY x"), /^script line 2 is 5, not text/],
    [column("PAY S", true), /^script line 2 is TRUE, not text/],
    [column("x = 1", "#NAME?"), /#NAME\? in row 2.*type '/],
    [
      [
        ["x = S", "the price"],
        ["PAY x", _],
      ],
      /second column, with "the price"/,
    ],
    [
      [
        ["x = S", _],
        [_, "x = 1"],
        ["PAY x", _],
      ],
      /second column, with "x = 1"/,
    ],
    [column(_, _), /^script is blank/],
    ["let K=95", /^script is missing/],
  ])("the script %j is refused as %s", (script, message) =>
    expect(run(...ONE, script)).rejects.toThrow(message),
  );

  const table = [
    ["K", 95, _, _],
    ["cap", "8%", _, _],
    ["calls", 0.25, 0.5, 1],
  ];
  const prefixed = table.map(([name, ...values]) => [`let ${name}`, ...values]);
  test.each([
    [["let K=95; let cap=8%; let calls={0.25, 0.5, 1}"]],
    [["LET K = 95, let cap: 8 %, path=pca\nlet calls=3M; 6M; 1Y"]],
    [["let K", 95, "let cap=", "800bp", "let calls", column("Call times", 0.25, "6 months", 1, _)]],
    [["let K", column("Strike", 95), "let cap", column("bp", 800), "let calls", "0.25, 0.5, 1"]],
    [["let k=1; let cap=2", "let", table]],
    [
      [
        "let",
        [
          ["Terms of the note", _, _, _],
          ["Name", "Value", _, _],
          ["Quoted", "in %", _, _],
          ...table,
          ["Issuer", "Acme", _, _],
          ["Notional", 1e6, _, _],
          [_, _, _, _],
        ],
      ],
    ],
    [["let", flipped(table)]],
    [["let", column("K=95", "cap = 8%", _, "calls={0.25,0.5,1}")]],
    [[[["path", "pca", _, _], ...prefixed]]],
    [[flipped(prefixed)]],
    [[table.map((cells) => ["let", ...cells])]],
  ])("%j gives the same names", (options) =>
    expect(lets(...options)).toEqual({ K: 95, cap: 0.08, calls: [0.25, 0.5, 1] }),
  );

  test("a list labelled by asset takes the order of spot", () => {
    const w = [1, 0, 3];
    expect(
      basketLets("let w", [
        ["C", 3],
        ["Z", 9],
        ["A", 1],
        ["B", 0],
        [_, _],
      ]),
    ).toEqual({ w });
    expect(
      basketLets("let", [
        [_, "C", "A", "B"],
        ["w", 3, 1, 0],
        ["K", 95, _, _],
      ]),
    ).toEqual({ w, K: 95 });
    expect(
      basketLets("let", [
        [_, "w", "cap"],
        ["C", 3, 6],
        ["A", 1, 4],
        ["B", 0, 5],
      ]),
    ).toEqual({ w, cap: [4, 5, 6] });
    expect(
      doubts(THREE, "SUM(w)", "let w", [
        ["A", 1],
        ["B", 2],
        ["X", 3],
      ]),
    ).toMatch(/do not match/);
  });

  test("spare cells are dropped after dates and after a value for each asset", () => {
    expect(lets("valuation=46377", "let calls", column(46450, 46742, _, _)).calls).toEqual([
      46450, 46742,
    ]);
    expect(lets("valuation=46377", "let calls", column(46450, _, _, _)).calls).toBe(46450);
    expect(basketLets("let w", column(1, 2, 3, _, _)).w).toEqual([1, 2, 3]);
    expect(refusal(() => lets("let calls", column("6M", _, "1Y")))).toMatch(/entry 2\) is blank/);
  });
});

test("zeros that may be blanks are kept where they make up a count, and otherwise doubted", () => {
  expect(basketLets("let w", row(1, 0, 0)).w).toEqual([1, 0, 0]);
  expect(doubts(THREE, "SUM(w)", "let w", row(1, 0, 0))).toBe("");
  expect(lets("let w", row(5, 5, 0)).w).toEqual([5, 5, 0]);
  expect(doubts(ONE, "SUM(w)", "let w", row(5, 5, 0))).toMatch(/zeros.*read as 3 values/);
  expect(doubts(THREE, "SUM(w)", "let", row("w", 1, 0, 0))).toMatch(/zeros.*read as 1 value/);
  expect(
    lets("let K", 0, "let", [
      ["cap", 0],
      ["w", 1],
    ]),
  ).toEqual({ K: 0, cap: 0, w: 1 });
});

test("a name is never an option, and keeps its underscores", () => {
  const { trade: read, method } = request(
    "PAYOFF",
    ...ONE,
    USES,
    "let type=2; let my_rate=1; let points=8",
  );
  expect([read.let, method]).toEqual([{ type: 2, my_rate: 1, points: 8 }, {}]);
  expect(Object.entries(trade("__proto__", "let __proto__=3").let)).toEqual([["__proto__", 3]]);
});

test.each([
  ["1,234.5", 1234.5],
  ["0,5", 0.5],
  [true, 1],
  ["No", 0],
  ["15 Mar 2027", 46461],
  ["{01-Mar-2027, 2027-03-15}", [46447, 46461]],
  [column("03/04/2027", "25/04/2027"), [46480, 46502]],
  ["1Y", 1],
  ["6M", 182 / 365],
])("the value %j is %j", (value, read) =>
  expect(lets("valuation=2026-12-21", "let K", value).K).toEqual(read),
);

test.each([
  [["let K", null], /^let K is missing or blank/],
  [
    [
      "let",
      [
        ["K", null],
        ["cap", 1],
      ],
    ],
    /^let K is missing or blank/,
  ],
  [
    [
      [
        ["let K", ""],
        ["path", "pca"],
      ],
    ],
    /^let K is missing or blank/,
  ],
  [["let K", row(1, null, 3)], /^let K \(entry 2\) is blank/],
  [["let K"], /^let K has no value/],
  [["let K 95"], /Write "let K=95"/],
  [["let my rate=1"], /no space in the name/],
  [["let K=95; cap=8%"], /"let cap=…"/],
  [["let K", "on"], /^let K is "on"/],
  [["let K", "Retrieving..."], /^let K is "Retrieving/],
  [["let K=4,096"], /ambiguous/],
  [["let K", "03/04/2027"], /ambiguous/],
  [["let notional=5M"], /is a tenor/],
  [
    [
      "let K",
      [
        [1, 2],
        [3, 4],
      ],
    ],
    /one row or one column/,
  ],
  [["let", 95], /^let has 95 with no name/],
  [["let", row("K", 50, "bp")], /^let K \(entry 2\) is "bp"/],
  [["type=put"], /^type does not apply to PAYOFF/],
])("%j is refused", (options, message) => expect(refusal(() => lets(...options))).toMatch(message));

test("let is only for a script", () =>
  expect(refusal(() => request("EUROPEAN", 100, 100, 0.04, 0.3, 1, "let K=1"))).toMatch(
    /It is for PAYOFF/,
  ));

test("a name that the script does not use is doubted, unless a table holds it for another", async () => {
  const script = column("PAY S - before", "before = S");
  expect(doubts(ONE, script, "let befor=100")).toMatch(/befor is not used.*has before/);
  expect(doubts(ONE, script, "let", row("befor", 100))).toMatch(/has before/);
  expect(doubts(ONE, script, "let", row("other", 100))).toBe("");
  await expect(run(...ONE, "strke", "let", row("strike", 95))).rejects.toThrow(/mean strike/);
});

test("only a script that can hold dates is given the valuation date", async () => {
  const dated = "valuation=2026-12-21; daycount=act/360; let d=2027-12-16";
  expect(trade("S", dated)).not.toHaveProperty("valuation");
  expect(trade("S", dated)).not.toHaveProperty("daycount");
  expect(await run(100, 0.04, 0.3, 1, 1, "PAY 1 AT d", dated)).toEqual([
    [expect.closeTo(Math.exp(-0.04), 12)],
  ]);
});

describe("a date and years", () => {
  const DATED = "valuation=2026-12-21; let d=2027-06-21";
  const once = (script, ...options) => run(100, 0.03, 0.2, 1, row(0.25), script, DATED, ...options);

  test.each([
    ["6M"],
    ["1Y"],
    ["2D"],
    [column("Years", 1)],
    [column("Months", 12)],
    [row("1Y", "2Y")],
  ])("a lag of %j is not added to a date", (lag) =>
    expect(once("PAY 100 AT d + MIN(lag)", "let lag", lag)).rejects.toThrow(
      /^script line 1: "d \+ MIN\(lag\)" mixes the date 2027-06-21 .* with years/,
    ),
  );

  test("a plain lag is days, and a tenor may be added to t", async () => {
    const worth = (years) => [[expect.closeTo(Math.exp(-0.03 * years), 12)]];
    expect(await once("PAY 1 AT d + lag", "let lag=1")).toEqual(worth(183 / 365));
    expect(await once("PAY 1 AT t + lag", "let lag=1Y")).toEqual(worth(1.25));
  });

  test.each(["2027-06-01", 46539, 20270601])("%j is not set against t", async (date) => {
    for (const line of ["IF t >= d + 2 THEN c = 2", "x = d; c = x < t", "c = MAX(t, d)"])
      await expect(run(...ONE, column(line, "PAY 1 + c"), "let d", date)).rejects.toThrow(
        /^script line 1: .*the date 2027-?06-?01/,
      );
  });
});

test.each(["PAYOFF(", 'GREEKS("PAYOFF",', 'RISK("PAYOFF",', 'SOLVE("c",10,"PAYOFF",'])(
  "%s…) warns of a slip, by its cell",
  async (start) => {
    const script = '{"// memory\nowed = owed + c";"IF S >= 70 THEN PAY owed; owd = 0"}';
    const [[warning]] = await cells(
      `=QMC.${start}100,3%,25%,1,4,${script},"let c=2; points=256; output=warning")`,
    );
    expect(warning).toMatch(/script line 2: "owd" is set, but .* Did you mean owed\?/);
  },
);

test("output=trade shows each line and each name", async () => {
  const script = column("// a note", 0, "IF ON(d) THEN PAY SUM(w * S) - K");
  const options = ["let K=95; let w={1,2,3}; let d=2027-12-21; valuation=46377; output=trade"];
  expect(Object.fromEntries(await run(...THREE, script, ...options))).toMatchObject({
    product: "PAYOFF, on 3 assets",
    script: "2 lines, run once at each fixing",
    "script line 1": "// a note",
    "script line 3": "IF ON(d) THEN PAY SUM(w * S) - K",
    "let K": "95",
    "let w": "A: 1; B: 2; C: 3",
    "let d": "46742 (as a date, 2027-12-21)",
  });
});

test("a script in a formula's text keeps its blank lines and comments", () =>
  expect(cells('=QMC.PAYOFF(100,4%,30%,1,1,"// a note\n\nPAY y")')).rejects.toThrow(/line 3/));
