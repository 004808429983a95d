/** Holds docs/payoffs.md to the editor's library, and prices each script against a figure found another way. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FUNCTION_NAMES } from "../../src/script/names";
import { LIBRARY } from "../../taskpane/editor/library";
import { AUTOCALLABLE } from "../../taskpane/examples/autocallable";
import { cells, submitted } from "../functions/sheet";
import { requestOfDraft } from "../pane/editor-support";
import { normalCdf, simulated } from "./plain-monte-carlo";

const page = readFileSync(join(__dirname, "../../docs/payoffs.md"), "utf8").replaceAll("\r", "");
const ENTRY = /^### (.+)\n[^#]*?```vb\n([^`]+)\n```\n\n`(=QMC\.[^`]+)` is about (-?[\d.]*\d)/gm;
const library = [...page.matchAll(ENTRY)].map(([, title, script, formula, about]) => ({
  title,
  lines: script.split("\n"),
  formula,
  about,
}));

const { exp, log, max, min, sqrt } = Math;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Each gives a price and its standard error. A plain path holds prices over their spots. */
const REFERENCES = {
  "Phoenix note with memory": () =>
    simulated({ rate: 0.03, dividend: 0.02, vols: [0.25], years: 3, steps: 12 }, (path, df) => {
      let [value, paidUpTo] = [0, 0];
      for (let k = 1; k <= 12; k++) {
        const [level] = path[k];
        if (level >= 0.7) [value, paidUpTo] = [value + 2 * (k - paidUpTo) * df(k / 4), k];
        if (level >= 1) return value + 100 * df(k / 4);
      }
      return value + 100 * df(3) * (path[12][0] < 0.6 ? path[12][0] : 1);
    }),
  "Step-down worst-of autocallable with a daily knock-in": () =>
    simulated({ rate: 0.03, vols: [0.25, 0.3], corr: 0.6, years: 1, steps: 252 }, (path, df) => {
      const worst = path.map(([a, b]) => min(a, b));
      const call = [1, 0.95, 0.9, 0.85].findIndex((level, k) => worst[63 * (k + 1)] >= level) + 1;
      if (call) return (100 + 2 * call) * df(call / 4 + 5 / 365);
      return 100 * df(1 + 5 / 365) * (min(...worst) < 0.65 ? worst[252] : 1);
    }),
  // Luo and Shevchenko, TARN by Gauss–Hermite quadrature, Table 3: no gain, target 0.3.
  "Target redemption note (TARN)": () => [0.19544, 1e-5],
  Cliquet: () =>
    simulated({ rate: 0.03, vols: [0.25], years: 5, steps: 5 }, (path, df) => {
      const returns = path.slice(1).map(([level], k) => level / path[k][0] - 1);
      return 100 * df(5) * max(sum(returns.map((each) => min(max(each, 0), 0.08))), 0.16);
    }),
  Accumulator: () =>
    simulated(
      { rate: 0.03, vols: [0.25], years: 1, steps: 52 },
      (path, df) => {
        let value = 0;
        for (let k = 1; k <= 52 && path[k][0] < 1.05; k++) {
          const gain = 100 * path[k][0] - 92;
          value += (gain + min(gain, 0)) * df(k / 52);
        }
        return value;
      },
      8e6,
    ),
  // A sum of Black–Scholes digitals.
  "Range accrual": () => {
    const above = (level, t) =>
      normalCdf((log(1.1 / level) + (0.02 - 0.08 ** 2 / 2) * t) / (0.08 * sqrt(t)));
    const times = Array.from({ length: 126 }, (_, k) => (k + 1) / 252);
    const share = sum(times.map((t) => above(1.05, t) - above(1.15, t))) / 126;
    return [100 * exp(-0.02) * (1 + 0.03 * share), 1e-6];
  },
  "Barrier reverse convertible": () =>
    simulated(
      { rate: 0.03, vols: [0.25, 0.2, 0.3], corr: 0.5, years: 1, steps: 52 },
      (path, df) => {
        const touched = path.some(([a, b, c]) => min(a, b, c) <= 0.6);
        const coupons = 2.25 * sum([0.25, 0.5, 0.75, 1].map(df));
        return coupons + 100 * df(1) * (touched ? min(...path[52], 1) : 1);
      },
    ),
  // A day's log return has variance vol²/252, and mean (rate − vol²/2)/252.
  "Variance swap": () => {
    const variance = 0.25 ** 2 + (0.03 - 0.25 ** 2 / 2) ** 2 / 252;
    return [(exp(-0.03 / 4) * (1e4 * variance - 22 ** 2)) / 44, 1e-9];
  },
  "Shark fin": () =>
    simulated({ rate: 0.03, vols: [0.2], years: 1, steps: 52 }, (path, df) => {
      const bonus = path.some(([level]) => level >= 1.3) ? 0.03 : max(path[52][0] - 1, 0);
      return 100 * df(1) * (1 + bonus);
    }),
  Himalaya: () =>
    simulated({ rate: 0.03, vols: [0.2, 0.25, 0.3], corr: 0.4, years: 3, steps: 3 }, (path, df) => {
      const left = [0, 1, 2];
      const locked = path.slice(1).map((levels) => {
        left.sort((a, b) => levels[a] - levels[b]);
        return levels[left.pop()];
      });
      return 100 * df(3) * max(sum(locked) / 3 - 1, 0);
    }),
};

test("the page has every script of the library, and each has a reference", () => {
  const pageScripts = library.map(({ title, lines }) => [title, lines.join("\n")]);
  expect(pageScripts).toEqual(LIBRARY.map(({ title, script }) => [title, script]));
  expect(library.map(({ title }) => title)).toEqual(Object.keys(REFERENCES));
  expect(page.match(/```vb|A1:A\d/g)).toHaveLength(2 * library.length);
});

test.each(library)("$title", async ({ title, lines, formula, about }) => {
  const script = `{${lines.map((line) => `"${line}"`).join(";")}}`;
  const written = formula.replace(`A1:A${lines.length},`, `${script},`).slice(0, -1);
  const draft = LIBRARY.find((entry) => entry.title === title);
  expect(await submitted(`${written})`)).toEqual(requestOfDraft(draft));
  const [[price, se]] = (await cells(`${written},"output=row; points=1024")`)) as number[][];
  const [reference, error] = REFERENCES[title]();
  expect(Math.abs(price - reference)).toBeLessThan(4 * Math.hypot(se, error));
  expect(Math.hypot(se, error)).toBeLessThan(0.01 * Math.abs(reference));
  const lastDigit = 10 ** -(about.split(".")[1]?.length ?? 0);
  expect(Math.abs(price - Number(about))).toBeLessThan(lastDigit / 2 + 4 * se);
});

test("the reference lists the language's functions", () => {
  const [table] = /^\| Functions .*\n(\|.*\n)+/m.exec(page);
  const listed = [...table.matchAll(/^\| (`[^|]+)/gm)].flatMap(([, names]) =>
    names.match(/[A-Z.]+/g),
  );
  expect(listed.sort()).toEqual([...FUNCTION_NAMES].sort());
});

test("the pane's example is the page's first script, with names for its levels and a yearly coupon", () => {
  const levels = { barrier: "70%", trigger: "100%", knockin: "60%" };
  const { cells: lines } = AUTOCALLABLE.blocks.find(
    ({ cells }) => cells?.[0][0] === library[0].lines[0],
  );
  const written = lines.map(([line]) =>
    String(line)
      .replace("100 * coupon * maturity / n", "coupon")
      .replace(/\w+/g, (word) => levels[word] ?? word),
  );
  expect(written).toEqual(library[0].lines);
});
