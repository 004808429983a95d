/** Random scripted trades, rich in what desks write and in what the graph simplifies. */
import fc from "fast-check";

const pick = fc.constantFrom;
/** A template whose holes are arbitraries. */
const text = (parts, ...holes) =>
  fc.tuple(...holes).map((fills) => parts.reduce((all, part, k) => all + fills[k - 1] + part));
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const COMPARISON = weighted([9, pick(">", "<", ">=", "<=")], [1, pick("=", "<>")]);
const LEVEL = pick("100", "strike", "90", "110", "95.5", "120", "80");
const SMALL = pick("0", "1", "2", "0.5", "3", "10%", "-1", "0.3", "5", "-0.1", "10");
const VARIABLE = pick("a", "b", "hit", "hits", "left");
/** Ways to write the gap between a price and an extreme of it, which is 0 on many paths. */
const GAPS = [
  (a, b) => `${a} - ${b}`,
  (a, b) => `${a} / ${b} - 1`,
  (a, b) => `ABS(${b} / 97 - ${a} / 97)`,
];
const EXTREME = pick("MAX", "MIN");
const MEAN = pick("MAX", "MIN", "AVERAGE", "AVERAGE", "GEOMEAN", "MEDIAN");
const TOTAL = pick(
  "SUM",
  "SUM",
  "MAX",
  "MIN",
  "AVERAGE",
  "PRODUCT",
  "MEDIAN",
  "COUNT",
  "OR",
  "AND",
);

/** Formulas by what they are like: a price, a small number or a test. `wild` adds those that may fail. */
function formulas(assets, wild) {
  const spot =
    assets === 1
      ? pick("S")
      : pick(
          "S[1]",
          "S[2]",
          "MIN(S)",
          "MAX(S)",
          "AVERAGE(S)",
          "100 * MIN(S / initial)",
          "LARGE(S, 2)",
          "SUMPRODUCT(S, w)",
          "GEOMEAN(S)",
          `S[${assets}]`,
        );
  const levels = [
    {
      price: weighted([5, spot], [2, pick("prev", "peak", "low")]),
      number: weighted([2, SMALL], [3, VARIABLE], [1, pick("i", "n", "i / n", "k", "maturity")]),
      test: weighted(
        [6, text`${spot} ${COMPARISON} ${LEVEL}`],
        [
          1,
          pick(
            "hit",
            "NOT(hit)",
            "last",
            "i > 1",
            "ON(calls)",
            "MOD(i, 2) = 0",
            "hits >= 2",
            "hits = i",
            "hits = 0",
          ),
        ],
      ),
      list: pick("S", "S / initial", "v", "w", "S - 100", "(S > 100)"),
    },
  ];
  for (let depth = 0; depth < 3; depth++) {
    const { price: p, number: x, test: c, list: l } = levels[depth];
    const level = weighted([3, LEVEL], [1, p]);
    const price = weighted(
      [12, p],
      [2, text`${MEAN}(HISTORY(${p}))`],
      [2, text`${EXTREME}(${p}, ${level})`],
      [1, text`${MEAN}(${p}, ${p}, ${level})`],
      [1, text`IF(${c}, ${p}, ${level})`],
      [1, text`(${p} ${pick("* 1.1", "* 90%", "+ 5", "/ 0.95")})`],
      [
        1,
        fc.oneof(
          text`SQRT(${p} * ${p})`,
          text`(${p} * ${p} / ${level})`,
          text`((${p} + ${p}) / 2)`,
        ),
      ],
      [
        1,
        fc.oneof(
          text`HISTORY(${p})[${pick("1", "i", "MAX(i - 1, 1)")}]`,
          text`${pick("LARGE", "SMALL")}(HISTORY(${p}), MIN(i, 2))`,
        ),
      ],
    );
    const risky = fc.oneof(
      text`LN(${x})`,
      text`SQRT(${x})`,
      text`(${x} / ${x})`,
      text`((${x}) ^ ${pick("0.5", "-1", "0", "i", "-2", "17")})`,
      text`MOD(${x}, ${x})`,
      text`GEOMEAN(${x}, ${x})`,
      text`STDEV.S(HISTORY(${x}))`,
      pick("t"),
    );
    const curved = fc.oneof(
      text`LN(${p} / ${level})`,
      text`((${p} / ${level}) ^ ${pick("2", "0.5", "-1", "3", "1.5")})`,
      text`((${x}) ^ 2)`,
      text`EXP(MIN(${x}, 2))`,
      text`INT(${x})`,
      text`ROUND(${x}, ${pick("0", "1", "-1", "-0.5")})`,
      text`MOD(${x}, ${pick("2", "0.7", "-3")})`,
      text`NORM.S.DIST(${x}, ${pick("TRUE", "FALSE")})`,
      text`STDEV.S(${p}, HISTORY(${p}))`,
      x.map((y) => `IF(${y} > 0, LN(${y}), 0)`),
      x.map((y) => `IF(${y} = 0, 1, 1 / (1 + ABS(${y})) + ${y} / (${y}))`),
    );
    const number = weighted(
      [4, x],
      [5, text`(${p} - ${level})`],
      [2, text`(${p} / ${level} - 1)`],
      [3, fc.oneof(text`MAX(${p} - ${level}, 0)`, text`MAX(${level} - ${p}, 0)`)],
      [4, text`(${x} ${pick("+", "-", "*")} ${x})`],
      [3, text`${EXTREME}(${x}, ${x})`],
      [2, text`MIN(MAX(${x}, ${SMALL}), ${weighted([4, SMALL], [1, pick("1e11")])})`],
      [2, text`IF(${c}, ${x}, ${x})`],
      [2, fc.oneof(text`(${c})`, text`((${c}) * ${x})`, text`IF(${c}, ${x})`)],
      [1, fc.oneof(text`ABS(${x})`, text`(-${x})`)],
      [
        2,
        fc.oneof(
          text`${TOTAL}(HISTORY(${fc.oneof(x, c)}))`,
          text`SUM(HISTORY(${p}) ${COMPARISON} ${level})`,
          text`SUMPRODUCT(HISTORY(${x}), HISTORY(${c}))`,
        ),
      ],
      [assets > 1 ? 3 : 0, fc.oneof(text`${TOTAL}(${l})`, text`${TOTAL}(${l}, ${x})`)],
      [2, curved],
      [wild ? 2 : 0, risky],
    );
    const test = weighted(
      [5, c],
      [5, text`${price} ${COMPARISON} ${level}`],
      [4, text`${number} ${COMPARISON} ${weighted([3, SMALL], [1, x])}`],
      [2, text`(${c} ${pick("AND", "OR")} ${c})`],
      [
        2,
        fc
          .tuple(p, level, EXTREME, COMPARISON, pick(...GAPS))
          .map(([a, b, extreme, mark, gap]) => `${gap(a, `${extreme}(${a}, ${b})`)} ${mark} 0`),
      ],
      [
        1,
        fc.oneof(
          text`NOT(${c})`,
          text`${pick("AND", "OR")}(${c}, ${c}, ${x})`,
          text`(${c}) ${COMPARISON} (${c})`,
        ),
      ],
    );
    const list = weighted(
      [4, l],
      [2, text`(${l} ${pick("+", "-", "*", ">", "<=")} ${fc.oneof(l, x)})`],
      [2, text`IF(${fc.oneof(l, c)}, ${l}, ${fc.oneof(l, x)})`],
      [1, text`ABS(${l})`],
    );
    levels.push({ price, number, test, list });
  }
  const anyDepth = (key) =>
    weighted([1, levels[0][key]], [5, levels[1][key]], [3, levels[2][key]], [1, levels[3][key]]);
  return Object.fromEntries(Object.keys(levels[0]).map((key) => [key, anyDepth(key)]));
}

function scripts(assets, wild) {
  const { price, number, test, list } = formulas(assets, wild);
  const payment = text`PAY ${weighted([4, number], [1, price])}${pick("", "", "", " AT maturity", " AT maturity + 0.5")}`;
  const simple = weighted(
    [6, payment],
    [3, text`${pick("a", "b")} = ${number}`],
    [3, fc.oneof(text`a = a + ${number}`, text`b = b - ${number}`, text`a = a + ${price} / n`)],
    [2, fc.oneof(pick("hit = 1", "hit = 0"), text`hit = ${test}`, text`hit = hit OR ${test}`)],
    [2, fc.oneof(pick("hits = hits + 1", "hits = 0"), text`hits = hits + (${test})`)],
    [
      3,
      fc.oneof(
        text`prev = ${price}`,
        text`peak = MAX(peak, ${price})`,
        text`low = MIN(low, ${price})`,
      ),
    ],
    [2, pick("PAY a; a = 0", "a = a + 2", "a = a + i", "PAY SUM(HISTORY(a + b + hits))")],
    [1, text`b = MIN(${number}, left); PAY b; left = left - b`],
    [assets > 1 ? 1 : 0, text`v = ${list}`],
  );
  const branch = weighted(
    [5, simple],
    [1, text`${simple}; ${simple}`],
    [2, text`${payment}; STOP`],
    [1, pick("STOP")],
  );
  let statement = weighted(
    [6, simple],
    [5, text`IF ${test} THEN ${branch}`],
    [2, text`IF ${test} THEN ${branch} ELSE ${branch}`],
    [1, text`IF ${test} THEN IF ${test} THEN ${branch} ELSE ${branch}`],
    [1, text`IF ${test} THEN a = ${number} ELSE b = ${price}; PAY SUM(HISTORY(a + b))`],
    [1, price.map((p) => `IF ${p} > peak THEN peak = ${p}`)],
    [1, pick("IF ON(calls) THEN k = k + 1", "IF left <= 0 THEN STOP")],
    [
      1,
      text`a = a + MIN(MAX(${price} / ${LEVEL} - 1, ${pick("0", "-2%")}), ${pick("4%", "1")})\nIF a ${COMPARISON} ${pick("0", "8%", "0.3")} THEN ${branch}`,
    ],
    [
      1,
      text`IF ${test} THEN hits = hits + 1\nIF hits ${COMPARISON} ${pick("1", "2", "3")} THEN ${branch}`,
    ],
  );
  const lines = (line, maxLength) =>
    fc.array(line, { minLength: 1, maxLength }).map((all) => all.join("\n"));
  for (let depth = 0; depth < 2; depth++) {
    const block = lines(statement, 2);
    const rest = fc.oneof(
      pick(""),
      text`ELSE\n${block}\n`,
      text`ELSEIF ${test} THEN\n${block}\nELSE\n${block}\n`,
    );
    statement = weighted([7, statement], [1, text`IF ${test} THEN\n${block}\n${rest}END IF`]);
  }
  const ending = fc.oneof(number, text`PAY ${number}`, text`IF ${test} THEN ${payment}`);
  return text`${weighted([1, pick("")], [6, lines(statement, 5)])}\n${ending}`;
}

/** Notes whose every line smoothing can integrate, so that little is left to sampling. */
function notes(assets) {
  const spot =
    assets === 1 ? pick("S") : pick("MIN(S)", "MAX(S)", "AVERAGE(S)", "S[1]", "S[1] - S[2] + 100");
  const price = weighted([3, spot], [2, text`${pick("MAX", "MIN", "AVERAGE")}(HISTORY(${spot}))`]);
  const test = text`${price} ${COMPARISON} ${weighted([4, LEVEL], [1, fc.oneof(price, pick("prev"))])}`;
  const gain = fc.oneof(
    text`MAX(${spot} - ${LEVEL}, 0)`,
    text`MAX(${LEVEL} - ${spot}, 0)`,
    text`MIN(MAX(${spot} - ${pick("100", "prev")}, ${pick("0", "-2")}), ${pick("2", "4")})`,
    text`${pick("1", "2", "0.1")} * (${test})`,
  );
  const event = fc.oneof(
    test,
    text`${test} ${pick("AND", "OR")} ${test}`,
    text`${pick("a", "a", "hits", "a - hits")} ${COMPARISON} ${pick("0", "2", "4", "0.3", "12")}`,
  );
  const amount = fc.oneof(
    gain,
    price,
    pick("1", "a", "hits", "MAX(a, 0)", "MIN(a, 12)"),
    text`hits * ${gain}`,
  );
  const line = fc.oneof(
    text`a = a + ${gain}`,
    text`IF ${event} THEN ${pick("hits = hits + 1", "hits = 1", "STOP", "a = 0", "PAY a; a = 0")}`,
    text`IF ${event} THEN PAY ${amount}${pick("", "; STOP")}`,
  );
  return text`a = a + ${gain}\n${line}\n${line}\nprev = ${spot}\n${pick("", "PAY ")}${amount}`;
}

/** Indices that compound and payoffs that divide by a price, whose worst-case bounds are astronomical. */
function indices() {
  const gain = pick("(S / prev - 1)");
  const rule = fc.oneof(
    text`index = index * (1 + MIN(${pick("1.5", "3")}, ${pick("10%", "20%")} / SQRT(n * variance)) * ${gain})\nvariance = 0.9 * variance + 0.1 * LN(S / prev)^2`,
    text`risky = MIN(${pick("3", "5")} * MAX(index - ${pick("80", "90")}, 0), 1.5 * index)\nindex = risky * S / prev + (index - risky) * 1.001`,
    text`index = index * MAX(1 + ${pick("2", "-1", "0.5")} * ${gain}, 0)`,
    text`index = index * (1 + MEDIAN(${pick("-5%", "-1")}, ${gain}, ${pick("3%", "1")}))`,
    text`index = MAX(index * S / prev - ${pick("0.1", "1")}, 0)`,
    text`index = index + ${pick("10", "100")} * (1 - prev / S)`,
  );
  const paid = fc.oneof(
    text`MAX(index - ${pick("100", "110", "400")}, 0)`,
    text`MAX(${LEVEL} - index, 0) * ${pick("1", "100 / S")}`,
    text`${pick("1", "100")} * (index ${pick(">", "<")} ${LEVEL})`,
    text`100 * MAX(${LEVEL} - S, 0) / S + index / S`,
    text`IF index < ${pick("50", "90")} THEN PAY index; STOP\nindex`,
  );
  return text`${rule}\nprev = S\n${paid}`;
}

const SCHEDULES = [
  { fixings: [1] },
  { fixings: [0.5, 1] },
  { fixings: [0.25, 0.5, 0.75] },
  { fixings: [0.2, 0.4, 0.6, 0.8, 1] },
  { fixings: [0, 0.5, 1] },
  { fixings: [0.3, 0.3, 1] },
  { fixings: [-0.5, -0.25, 0.25, 1], earlier: 2 },
  { fixings: [-0.25, 0, 0.5, 1], earlier: 1 },
  { fixings: [0.5, 1], earlier: 1 },
  { fixings: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1] },
];

function tradesOn(assets, texts) {
  const row = (values) => (assets === 1 ? values[0] : values.slice(0, assets));
  const prices = fc.array(pick(100, 90, 110, 104, 97), { minLength: 3, maxLength: 3 }).map(row);
  return fc
    .tuple(texts, pick(...SCHEDULES), prices, fc.tuple(prices, prices))
    .map(([script, { fixings, earlier }, spot, past]) => ({
      product: "payoff",
      spot,
      rate: 0.04,
      vol: row([0.25, 0.35, 0.2]),
      ...(assets > 1 && { corr: 0.4 }),
      maturity: 1,
      fixings,
      ...(earlier && { past: past.slice(0, earlier) }),
      script,
      let: {
        ...{ a: 0, b: 0, hit: 0, hits: 0, k: 0, left: 12.3 },
        ...{ strike: 100, prev: 100, peak: 100, low: 1000, v: 1 },
        calls: fixings.filter((_, at) => at % 2 === 0),
        initial: row([100, 95, 104]),
        w: row([0.5, 0.7, -0.2]),
      },
    }));
}

/** With `wild`, a script may take the log of a negative number, or divide by zero. */
export const randomTrades = ({ wild = false, assets = [1, 1, 2, 3] } = {}) =>
  fc.oneof(...assets.map((count) => tradesOn(count, scripts(count, wild))));

export const randomNotes = () =>
  fc.oneof(...[1, 1, 3].map((count) => tradesOn(count, notes(count))));

export const randomIndices = () =>
  fc.tuple(indices(), pick(2, 12, 60)).map(([script, count]) => ({
    ...{ product: "payoff", spot: 100, rate: 0.04, vol: 0.25, maturity: 1, script },
    fixings: Array.from({ length: count }, (_, k) => (k + 1) / count),
    let: { index: 100, prev: 100, strike: 100, variance: 0.04 / count },
  }));

/** Normals by Box and Muller, from Park and Miller's generator. */
export function normalsFrom(seed) {
  let state = 1 + (Math.abs(Math.imul(seed, 0x9e3779b1)) % 2_147_483_646);
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}
