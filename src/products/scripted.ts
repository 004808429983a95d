/** Any payoff, as a script. docs/payoffs.md describes the language. */
import { LRUCache } from "lru-cache";
import { amount, each, finite, listOf, oneOf } from "../api/checks";
import { QmcError } from "../api/errors";
import { either, list, named, number, optional, perAsset, text, word } from "../api/fields";
import { Graph } from "../graph/graph";
import { MARKET_FIELDS, underlyingOf, type Market } from "../models/market";
import { contractOn } from "../payoffs/claim";
import { withoutIdleDates } from "../payoffs/idle-dates";
import { checkConditions } from "../script/conditions";
import { Doubts } from "../script/doubts";
import type { Start } from "../script/evaluator";
import { checkNames, doubtUnread, RESERVED, TRUTHS } from "../script/names";
import { parseScript } from "../script/parser";
import { Runner } from "../script/runner";
import { quote, type Block } from "../script/syntax";
import { tokensOf } from "../script/tokens";
import { Units } from "../script/units";
import { Prices } from "./prices";
import type { Product } from "./product";
import { checkMaturity, fixingTimes, SCHEDULE_FIELDS, type Schedule } from "./schedule";

const DAY_COUNTS = ["act/365", "act/360"] as const;

/** Pays what a script says. The script runs once at each fixing, from top to bottom. */
export interface Scripted extends Market, Schedule {
  readonly product: "payoff";
  /** Text, or its lines. */
  readonly script: string | readonly string[];
  /** The number or the list that each name starts with. */
  readonly let?: Readonly<Record<string, number | readonly number[]>>;
  /** The names in `let` whose values are years, so that none is added to a date as days. */
  readonly tenors?: readonly string[];
  /** Those whose values are dates and no amounts, so that a mix with years is refused. */
  readonly dates?: readonly string[];
  /** Today, as Excel's serial number. Dates in `ON` and `AT` need it, and it shows which other numbers are dates. */
  readonly valuation?: number;
  /** How those dates become years. */
  readonly daycount?: (typeof DAY_COUNTS)[number];
}

/** A Greek runs one script many times, and a sheet often has it in many cells. */
const parsed = new LRUCache<string, { script: Block; doubts: Doubts }>({
  max: 32,
  memoMethod(source) {
    const doubts = new Doubts();
    const script = parseScript(source, doubts.warn);
    doubtUnread(script, doubts.warn);
    return { script, doubts };
  },
});

export const payoff: Product<Scripted> = {
  fields: {
    ...MARKET_FIELDS,
    ...SCHEDULE_FIELDS,
    script: either(text, list(text, "an array of lines")),
    let: optional(named(perAsset, "an object that gives each name a number or an array")),
    tenors: optional(list(text, "an array of names")),
    dates: optional(list(text, "an array of names")),
    valuation: optional(number),
    daycount: optional(word(...DAY_COUNTS)),
  },
  contract(trade, { elapsed, steps = "auto" }) {
    const underlying = underlyingOf(trade);
    const maturity = checkMaturity(trade.maturity);
    const { script, doubts: written } = parsed.memo(listOf(trade.script ?? "").join("\n"));
    const start = startingValues(script, trade);
    const prices = new Prices(new Graph(), underlying.spots);
    const { known, future } = prices.fixings(trade);
    const rows = [...known, ...future()];
    const dated = fixingTimes(trade);
    const clock = {
      times: [...Array<number>(rows.length - dated.length).fill(NaN), ...dated],
      maturity,
      valuation: trade.valuation === undefined ? undefined : finite("valuation", trade.valuation),
      daysInYear: oneOf("daycount", trade.daycount, DAY_COUNTS) === "act/360" ? 360 : 365,
    };
    const { graph, times } = prices;
    const doubts = new Doubts(written);
    checkConditions(script, start, clock, doubts.warn);
    const units = new Units(clock, underlying.spots, doubts.warn);
    const { warnings = [], ...run } = new Runner(graph, clock, start, units).run(script, rows);
    const claim = { graph, times, ...run, warnings: [...doubts.messages(), ...warnings] };
    const lean = steps === "auto" ? withoutIdleDates(claim, underlying.spots.length) : claim;
    return contractOn(lean, underlying, maturity, elapsed);
  },
};

/** Checks the names, and gives each that the script uses its `let` value, or 0. */
function startingValues(
  script: Block,
  { let: lets, tenors = [], dates = [] }: Scripted,
): Map<string, Start> {
  const [written, given] = [new Map<string, string>(), new Map<string, number[]>()];
  for (const [name, value] of Object.entries(lets ?? {})) {
    const [{ kind, key }, after] = tokensOf(name);
    if (kind !== "name" || after.kind !== "end")
      throw new QmcError(
        `let ${quote(name)} is not a name. A name is a letter, then letters, digits or _.`,
      );
    if (RESERVED.has(key))
      throw new QmcError(
        `let ${name} cannot be set, since ${RESERVED.get(key)}. Choose another name.`,
      );
    if (written.has(key))
      throw new QmcError(
        `let gives both ${written.get(key)} and ${name}, which are one name. Give one.`,
      );
    written.set(key, name);
    given.set(key, each(`let ${name}`, value, amount));
    if (!listOf(value).length) throw new QmcError(`let ${name} is an empty list. Give it a value.`);
  }
  const { variables, read } = checkNames(script, written);
  const names = [...variables, ...read].filter((name) => !RESERVED.has(name));
  const unset = (name: string) => (variables.has(name) ? 0 : (TRUTHS.get(name) ?? 0));
  const stated = new Map<string, Start["stated"]>([
    ...tenors.map((name) => [name.toLowerCase(), "years"] as const),
    ...dates.map((name) => [name.toLowerCase(), "date"] as const),
  ]);
  return new Map(
    names.map((name) => [
      name,
      { numbers: given.get(name) ?? [unset(name)], stated: stated.get(name) },
    ]),
  );
}
