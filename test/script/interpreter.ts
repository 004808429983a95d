/**
 * The payoff language as docs/payoffs.md states it: one path at a time, in plain numbers. NaN stands
 * for Excel's error values. It shares nothing with src/script or src/graph.
 */
import { normalCdf } from "../../src/math/scalar";
import { read } from "./reader";

const TIE = 1e-13;
const [isArray, isError, ERROR] = [Array.isArray, Number.isNaN, NaN];

/** What the run in progress has decided so far, as a hash, and whether rounding could have swayed it. */
let [choices, fragile] = [0, false];

function chose(outcome) {
  choices = (Math.imul(choices, 1_000_003) + outcome + 2) | 0;
  return outcome;
}

function order(a, b) {
  const gap = Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b));
  fragile ||= gap > TIE / 20 && gap < 1e-9;
  return chose(gap > TIE ? Math.sign(a - b) : 0);
}

function add(a, b) {
  fragile ||= a + b !== 0 && Math.abs(a + b) < 1e-7 * Math.abs(a);
  return a + b;
}

function int(x) {
  fragile ||= Math.abs(x) > 1e7;
  return chose(order(x, Math.round(x)) ? Math.floor(x) : Math.round(x));
}

function exp(x) {
  fragile ||= x < -30;
  return Math.exp(x);
}

const truth = (x) => order(x, 0) !== 0;
const sum = (xs) => xs.reduce(add);
const product = (xs) => xs.reduce((a, b) => a * b);
const rising = (xs) => xs.toSorted((a, b) => chose(Math.sign(a - b)));
const ln = (x) => (order(x, 0) > 0 ? Math.log(x) : ERROR);

const ENTRYWISE = {
  "+": add,
  "-": (a, b) => add(a, -b),
  "*": (a, b) => a * b,
  "/": (a, b) => (truth(b) ? a / b : ERROR),
  "^": (a, b) => (truth(a) || b > 0 ? a ** b : ERROR),
  "=": (a, b) => order(a, b) === 0,
  "<>": (a, b) => order(a, b) !== 0,
  "<": (a, b) => order(a, b) < 0,
  "<=": (a, b) => order(a, b) <= 0,
  ">": (a, b) => order(a, b) > 0,
  ">=": (a, b) => order(a, b) >= 0,
  not: (x) => !truth(x),
  abs: (x) => order(x, 0) * x,
  exp,
  ln,
  sqrt: (x) => (order(x, 0) < 0 ? ERROR : Math.sqrt(x)),
  int,
  round(x, digits) {
    const scale = 10 ** Math.trunc(digits);
    return (Math.sign(x) * int(Math.abs(x) * scale + 0.5)) / scale;
  },
  mod: (a, b) => (truth(b) ? (order(a, b * int(a / b)) ? a - b * int(a / b) : 0) : ERROR),
  "norm.s.dist": (z, cumulative) =>
    truth(cumulative) ? normalCdf(z) : exp((-z * z) / 2) / Math.sqrt(2 * Math.PI),
};

const REDUCTIONS = {
  max: (xs) => xs[chose(xs.indexOf(Math.max(...xs)))],
  min: (xs) => xs[chose(xs.indexOf(Math.min(...xs)))],
  sum,
  product,
  average: (xs) => sum(xs) / xs.length,
  geomean: (xs) => Math.exp(sum(xs.map(ln)) / xs.length),
  median: (xs) => add(rising(xs)[xs.length >> 1], rising(xs)[(xs.length - 1) >> 1]) / 2,
  "stdev.s"(xs) {
    const mean = sum(xs) / xs.length;
    return Math.sqrt(sum(xs.map((x) => add(x, -mean) ** 2)) / (xs.length - 1));
  },
  and: (xs) => xs.map(truth).every(Boolean),
  or: (xs) => xs.map(truth).some(Boolean),
};

function checked(result) {
  const size = Math.abs(result);
  fragile ||= size > 1e12 || (size > 0 && size < 1e-12);
  return size < 1e300 ? Number(result) : ERROR;
}

function entrywise(args, apply) {
  const list = args.find(isArray);
  if (!list) return apply(args);
  return list.map((_, k) => apply(args.map((arg) => (isArray(arg) ? arg[k] : arg))));
}

const listOf = (value) => (isArray(value) ? value : [value]);
const flattened = (args) => (args.length === 1 ? args[0] : [].concat(...args));
const joined = (args) => (args.some(isArray) ? flattened(args) : args);
const strictly = (apply) => (xs) => (xs.includes(ERROR) ? ERROR : checked(apply(xs)));
const pick = ([test, yes, no = 0]) => (isError(test) ? ERROR : truth(test) ? yes : no);
const ranked = (list, place) => strictly((xs) => rising(xs).at(place))(listOf(list));

const FUNCTIONS = new Map(
  Object.entries({
    if: (args) => (isArray(args[0]) ? entrywise(args, pick) : pick(args)),
    large: ([list, rank]) => ranked(list, -rank),
    small: ([list, rank]) => ranked(list, rank - 1),
    sumproduct: (args) => strictly(sum)(listOf(entrywise(args, product))),
    count: (args) => joined(args).length,
    "[]": ([list, index]) => listOf(list)[index - 1],
    "{}": joined,
  }),
);
for (const [name, operation] of Object.entries(ENTRYWISE)) {
  const apply = strictly((xs) => operation(xs[0], xs[1]));
  FUNCTIONS.set(name, (args) => entrywise(args, apply));
}
for (const [name, reduction] of Object.entries(REDUCTIONS)) {
  const apply = strictly(reduction);
  FUNCTIONS.set(name, (args) => apply(joined(args)));
}

/** The calls of HISTORY in a statement's own formulas, inner ones first. */
function historiesIn({ value, amount, when, test }) {
  const within = (formula) =>
    formula?.call
      ? [...formula.args.flatMap(within), ...(formula.call === "history" ? [formula] : [])]
      : [];
  return [value, amount, when, test].flatMap(within);
}

const single = (list) => (list.length === 1 ? list[0] : list);

/**
 * For a trade with a flat rate, whose fixings are a list or a count. The result runs it on the prices
 * at the future fixings, date-major. `choices` differs between paths with a jump or a kink between them.
 */
export function interpreter(trade) {
  const { maturity, fixings, rate } = trade;
  const script = read(trade.script);
  const spots = [trade.spot].flat();
  const listed = isArray(fixings)
    ? fixings
    : Array.from({ length: fixings }, (_, k) => (maturity * (k + 1)) / fixings);
  const past = (trade.past ?? []).map((row) => [row].flat());
  const times = listed[0] < 0 ? listed : [...past.map(() => -Infinity), ...listed];
  const future = [...new Set(times.filter((time) => time > 0))];
  const lets = Object.entries(trade.let ?? {}).map(([name, value]) => [name.toLowerCase(), value]);

  function run(prices) {
    [choices, fragile] = [0, false];
    const names = new Map([["true", 1], ...lets, ["n", times.length], ["maturity", maturity]]);
    const histories = new Map();
    const result = { value: 0, gross: 0, flows: [], faulty: false };
    let now;

    const valueOf = (formula) => {
      if (typeof formula === "number") return formula;
      if (typeof formula === "string") return names.get(formula) ?? 0;
      if (formula.call === "history") return single([...histories.get(formula)]);
      const args = formula.args.map(valueOf);
      if (formula.call !== "on") return (formula.apply ??= FUNCTIONS.get(formula.call))(args);
      return Number(args.flat().some((time) => Math.abs(time - now) < 1e-9));
    };
    const used = (formula) => {
      const value = valueOf(formula);
      result.faulty ||= isError(value);
      return value;
    };
    const pay = ({ amount, when }) => {
      const time = when || when === 0 ? valueOf(when) : now;
      if (time < 0) return;
      const value = used(amount) * Math.exp(-rate * time);
      result.flows.push({ time, value });
      result.value += value;
      result.gross += Math.abs(value);
    };
    const walk = (block, reached) => {
      for (const statement of block) {
        for (const call of (statement.histories ??= historiesIn(statement)))
          histories.set(call, [...(histories.get(call) ?? []), valueOf(call.args[0])]);
        const live = reached && !("stopped" in result);
        if (statement.yes) {
          const holds = live && truth(used(statement.test));
          walk(statement.yes, holds);
          walk(statement.no, live && !holds);
        } else if (!live) continue;
        else if (statement.stop) result.stopped = now;
        else if (statement.name) names.set(statement.name, valueOf(statement.value));
        else pay(statement);
      }
    };

    for (let k = 0; k < times.length && !("stopped" in result); k++) {
      now = times[k];
      const first = future.indexOf(now) * spots.length;
      const row = past[k] ?? (now > 0 ? spots.map((_, asset) => prices[first + asset]) : spots);
      names.set("s", single(row)).set("t", now > -Infinity ? now : ERROR);
      names.set("i", k + 1).set("last", Number(k + 1 === times.length));
      walk(script, true);
    }
    return Object.assign(result, { choices, fragile });
  }

  return { run, future, spots };
}
