/** Ranges that give a plausible price for another trade than the one that was meant. */
import { describeCall } from "../../functions/invoke";
import { asian, cells, column, flipped, ranges, refusal, request, row, warnings } from "./sheet";

const TODAY = 46377;

describe("an unknown word in a list's first cell", () => {
  test.each(["Fehler", "stopped", "AAPL"])("%s is warned of where an entry may be lost", (word) => {
    const doubt = (name) => new RegExp(`^${name} starts with "${word}"`);
    const two = { spot: row(100, 90) };
    expect(warnings({ spot: column(word, 100, 90) })).toMatch(doubt("spot"));
    expect(warnings({ spot: column(word, 100) }, "corr=0.5")).toMatch(doubt("spot"));
    expect(warnings({ spot: row(word, 100), vol: row(0.2, 0.3) })).toMatch(doubt("spot"));
    expect(warnings({ spot: row(word, 1, 2), vol: row(word, 0.2, 0.3) })).toMatch(doubt("spot"));
    expect(warnings({ vol: column(word, 0.2, 0.3) })).toMatch(doubt("vol"));
    expect(warnings({ ...two, vol: column(word, 0.3) })).toMatch(doubt("vol"));
    expect(warnings(two, "dividend", column(word, 0.03))).toMatch(doubt("dividend"));
    expect(warnings({ fixings: column(word, 0.5, 1) })).toMatch(doubt("fixings"));
  });

  test("a name is not, where the count is beyond doubt", () => {
    const spot = column("Bloomberg", 100, 90);
    expect(warnings({ spot: column("AAPL", 100), vol: column("AAPL", 0.3) })).toBe("");
    expect(warnings({ spot, vol: row(0.2, 0.3) })).toBe("");
    expect(warnings({ spot }, "weights={0.4,0.6}")).toBe("");
    expect(warnings({ spot }, "corr", [row(1, 0.5)[0], [0.5, 1]])).toBe("");
  });

  test.each(["Spot", "S0", "USD", "PX_LAST", "LastPrice", "Bid"])(
    "nor is the header %s",
    (header) => expect(warnings({ spot: column(header, 100, 90) })).toBe(""),
  );
});

describe("a curve from the longest pillar down", () => {
  test.each([
    "{2,0.05;1,0.04;0.5,0.03}",
    "{2,0.05;1,0.04}",
    '{"2Y",0.05;"1Y",0.04;"O/N",0.03}',
    '{"2028-12-21",0.05;"2027-12-21",0.04}',
    '{"Months",24,12;"Rate (%)",5,4}',
    `{"T","DF";2,0.9;1,${Math.exp(-0.04)};0,1}`,
    '{"Rate","Mat";0.05,2;0.04,1}',
  ])("%s gives the call at 4%%", async (rate) => {
    const [[price]] = await cells(`=QMC.EUROPEAN(100,100,${rate},20%,1,"valuation=2026-12-21")`);
    expect(price).toBeCloseTo(9.92505371727, 9);
  });

  test.each(["{0.04,0.25;0.035,0.5;0.03,1}", "{1,0.5;0.04,0.03}", "{0.05,0.1;0.04,0.15;0.03,0.2}"])(
    "%s may have its times elsewhere, and is refused",
    (rate) => expect(cells(`=QMC.EUROPEAN(100,100,${rate},20%,1)`)).rejects.toThrow(/^rate/),
  );

  test("an error counts entries as the cells do", () =>
    expect(
      refusal(() => asian({ rate: flipped([row("2Y", "1Y", "6M")[0], ["x1x", 0, 0.1]]) })),
    ).toMatch(/^rate \(entry 1\)/));

  test("VOLCURVE keeps each vol with its expiry", async () =>
    expect(await cells('=QMC.VOLCURVE({"2Y","1Y","6M"},{0.3,0.2,0.1})')).toEqual(
      await cells('=QMC.VOLCURVE({"6M","1Y","2Y"},{0.1,0.2,0.3})'),
    ));
});

test("a table of the wrong shape is told what would do", () => {
  const rate = [
    ["Tenor", "Date", "Rate"],
    ["6M", TODAY + 182, 0.03],
    ["1Y", TODAY + 365, 0.04],
  ];
  expect(refusal(() => asian({ rate }))).toMatch(/^rate is a range of 2 × 3.*two columns/);
  const vol = flipped([row("3M", "1Y")[0], [0.2, 0.3]]);
  expect(refusal(() => asian({ vol }))).toMatch(/^vol is a range.*VOLCURVE/);
});

test("a unit that cannot be obeyed is warned of", () => {
  expect(warnings({ strike: column("Strike (% of spot)", 95) })).toMatch(/^strike.*price of 95/);
  expect(warnings({ spot: 1.1, strike: "95%" })).toMatch(/^strike.*price of 0\.95/);
  expect(warnings({ vol: column("Variance", 0.04) })).toMatch(/^vol is headed "Variance"/);
  expect(warnings({ maturity: 271221 }, "valuation", TODAY)).toMatch(/^maturity.*date 2642-/);
  expect(warnings({ strike: column("Strike", 95), vol: column("Vol", 0.3) })).toBe("");
});

describe("a let is read as the script uses it", () => {
  const call = (fixings, ...rest) => [100, 0.04, 0.3, 1, fixings, ...rest, "valuation", TODAY];
  const lets = (...rest) => request("PAYOFF", ...call(...rest)).trade.let;
  const doubts = (...rest) => describeCall("PAYOFF", ranges(call(...rest))).warnings.join(" ");

  test("20270701 is a date in ON and AT, and an amount elsewhere", () => {
    const given = "let d={20270701, 20280105}; let size=20270701";
    expect(lets(2, "PAY size AT d[i]", given)).toEqual({ d: [46569, 46757], size: 20270701 });
    expect(lets(2, "IF ON(d) THEN PAY size", given).d).toEqual([46569, 46757]);
  });

  test.each(["IF t >= d THEN c = 2", "IF S > 1 AND d[1] < t THEN c = 2", "c = (t - d) * 2"])(
    "a date is refused in %s",
    async (line) => {
      for (const date of ['"2027-06-01"', 46539, 45000, 20270601])
        await expect(
          cells(`=QMC.PAYOFF(46000,4%,30%,1,4,{"${line}";"PAY 1 + c"},"let d",${date})`),
        ).rejects.toThrow(/^script line 1: .* the date 202/);
    },
  );

  const mixed = (spot, script, options) =>
    cells(`=QMC.PAYOFF(${spot},0,0,1,1,"${script}","${options}; output=table")`).then(
      Object.fromEntries,
    );

  test.each([
    [100, "let d=2027-06-12"],
    [46_000, "let d=15-Jun-2027"],
    [100, "let d=46553; valuation=2026-12-21"],
  ])("on a spot of %d, years are not added to %s", (spot, options) =>
    expect(mixed(spot, "d + t", options)).rejects.toThrow(/mixes the date 2027-06/),
  );

  test.each([26_253, 38_412.5, 43_217, 46_553.5, 72_001])(
    "%d plus years keeps its price, with a warning",
    async (amount) => {
      for (const valuation of ["", "; valuation=2026-12-21"])
        expect(await mixed(100, "K + t", `let K=${amount}${valuation}`)).toMatchObject({
          price: amount + 1,
          warning: expect.stringMatching(/what may be the date/),
        });
    },
  );

  test("an amount is not shown as a date", async () => {
    const rows = await cells(
      '=QMC.PAYOFF(38000,0,20%,1,1,"MAX(S - K, 0)","let K=38412; valuation=2026-12-21; output=trade")',
    );
    expect(String(rows)).not.toContain("2005");
  });

  test.each(["99999", "9999-12-31"])("%s may stand for never", async (never) =>
    expect(await mixed(100, "IF(t < never, 1, 0)", `let never=${never}`)).toMatchObject({
      price: 1,
      warning: expect.stringMatching(/compares years with/),
    }),
  );

  test("but a date may be turned into years, and a level may grow with t", () => {
    expect(lets(4, "IF t > (d - 46377) / 365 THEN PAY 1", "let d=2027-07-01").d).toBe(46569);
    expect(lets(4, "IF t > d / 365 - 127 THEN PAY 1", "let d=2027-07-01").d).toBe(46569);
    expect(lets(4, "IF S > K - t * 500 THEN PAY 1", "let K=38000").K).toBe(38000);
  });

  test("an indexed list beside newest-first fixings has two readings", () => {
    const script = "IF S > trigger[i] THEN PAY 1";
    expect(refusal(() => lets(row(1, 0.5), script, "let trigger={80, 120}"))).toMatch(
      /^fixings runs newest first, so let trigger/,
    );
    expect(lets(row(1, 0.5), script, "let trigger={80, 80}").trigger).toEqual([80, 80]);
  });

  test("one value and as many zeros as make a list by fixing is doubted, unless indexed", () => {
    expect(doubts(4, "MAX(S - K, 0)", "let K", row(95, 0, 0, 0))).toMatch(/^let K ends in zeros/);
    expect(doubts(4, "PAY K[i]", "let K", row(95, 0, 0, 0))).toBe("");
  });

  test("a first cell that may be a lost entry is doubted", () =>
    expect(doubts(3, "PAY SUM(c)", "let c", row("Fehler", 1, 2))).toMatch(/^let c starts with/));

  test("10M is never quietly an amount", () => {
    expect(refusal(() => lets(4, "nom * S", "let nom=10M"))).toMatch(/tenor/);
    expect(doubts(4, "x * S", "let x=10m")).toMatch(/^let x is "10m", which is read as months/);
    expect(doubts(4, "IF t > nc THEN PAY tau", "let nc=6M; let tau=3M")).toBe("");
  });
});

test.each([
  ['"gain = S - 100; PAY gian"', /Did you mean gain\?/],
  ['"MXA(S - 100, 0)"', /Did you mean MAX\?/],
  ['"MAX(S - K, 0)","K=95"', /"let K=…"/],
])("the script %s is given its mend", (script, mend) =>
  expect(cells(`=QMC.PAYOFF(100,4%,20%,1,4,${script})`)).rejects.toThrow(mend),
);

test("a basket of one asset under an unknown word may have lost the other", async () => {
  const [[warning]] = await cells('=QMC.BASKET({"Fehler";100},95,4%,20%,1,"output=warning")');
  expect(warning).toMatch(/^spot starts with "Fehler"/);
});
