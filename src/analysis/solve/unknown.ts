/** The input of a trade that is solved for: where it starts, and the trade at any other value. */
import { listOf } from "../../api/checks";
import { QmcError } from "../../api/errors";
import { LIMITS } from "../../api/limits";
import { largest } from "../../math/vectors";
import { PRODUCTS, type Trade } from "../../products";

export const UNKNOWNS = ["strike", "vol", "barrier", "spot", "corr", "rebate"] as const;
type Field = (typeof UNKNOWNS)[number];
/** The levels of a double barrier, in their order. */
export const LEVELS = ["lower", "upper"] as const;

export interface Unknown {
  /** As messages name it: a field, or `let` and a name. */
  readonly label: string;
  readonly start: number;
  /** The size of a large move from the start. */
  readonly scale: number;
  /** Whether it is above 0, or at least not below, and so moves by ratios. */
  readonly byRatio?: boolean;
  /** No value outside these is valid. The trade may refuse others too. */
  readonly bounds?: readonly [number, number];
  /** Whether the price is known never to turn as it moves. */
  readonly monotone?: boolean;
  /** Values near which the price is likely to turn or jump. */
  readonly landmarks: readonly number[];
  at(value: number): Trade;
}

type Fields = Partial<Record<Field, unknown>> & { readonly let?: Record<string, unknown> };

const USUAL_VOL = 0.25;

const fieldsOf = (trade: Trade) => trade as Fields;
const numbersIn = (value: unknown) => listOf(value).filter((each) => typeof each === "number");

function assetsOf(trade: Trade): number {
  const { spot, vol, corr } = fieldsOf(trade);
  return Math.max(...[spot, vol, corr].map((each) => listOf(each).length));
}

/** What a trade can be solved for. */
export function unknownsOf(trade: Trade): { fields: Field[]; names: string[] } {
  const { fields } = PRODUCTS[trade.product];
  return {
    fields: UNKNOWNS.filter((key) => key in fields && (key !== "corr" || assetsOf(trade) > 1)),
    names: Object.keys(fieldsOf(trade).let ?? {}),
  };
}

/** `given` is a field or a `let` name, in any case. `let` may stand before a name. */
export function unknownOf(trade: Trade, given: string): Unknown {
  const [, prefix, word] = /^(let\s+)?(.*)$/s.exec(given.trim().toLowerCase()) ?? [];
  const { fields, names } = unknownsOf(trade);
  const name = names.find((each) => each.toLowerCase() === word);
  const field = prefix ? undefined : fields.find((each) => each === word);
  if (name && field)
    throw new QmcError(
      `unknown is ${field}, which is both the market's and a let name. Write "let ${name}" for the name, or rename it to solve for the market's.`,
    );
  if (name) return letUnknown(trade, name);
  if (field) return { ...fieldUnknown(trade, field), monotone: isMonotone(trade, field) };
  const level = prefix || !isDouble(trade) ? -1 : LEVELS.findIndex((each) => each === word);
  if (level >= 0) return { ...levelUnknown(trade, level), monotone: isMonotone(trade, "barrier") };

  const product = trade.product.toUpperCase();
  const choices = [...fields, ...names]
    .flatMap((each) => (each === "barrier" && isDouble(trade) ? LEVELS : each))
    .join(", ");
  const start = `unknown is ${JSON.stringify(given.slice(0, 40))}`;
  if (!choices) throw new QmcError(`${start}, but ${product} has no input to solve for.`);
  const lacks = word === "corr" ? "a trade on one asset" : `this ${product}`;
  const advice =
    trade.product === "payoff" && word !== "corr"
      ? ", or a name of the script that let gives a starting value"
      : "";
  throw new QmcError(`${start}, which ${lacks} does not have. Use one of ${choices}${advice}.`);
}

/** The one number in a value, which a list may repeat. */
function soleNumber(label: string, given: unknown, advice: string): number {
  const [first, ...rest] = listOf(given);
  if (typeof first === "number" && rest.every((each) => each === first)) return first;
  throw new QmcError(`unknown is ${label}, which ${advice}`);
}

/** A list keeps its length, which may be what says how many assets there are. */
function filled(given: unknown, value: number): number | number[] {
  return Array.isArray(given) ? given.map(() => value) : value;
}

/** The prices that the trade names. Each is taken from both sides, as the price may jump there. */
function levelsOf(trade: Trade, ...keys: Field[]): number[] {
  const levels = keys.flatMap((key) => numbersIn(fieldsOf(trade)[key]).slice(0, 2));
  return [...new Set(levels)].flatMap((level) => [level * (1 - 1e-11), level * (1 + 1e-11)]);
}

function letUnknown(trade: Trade, name: string): Unknown {
  const { let: lets = {}, spot } = fieldsOf(trade);
  const label = `let ${name}`;
  const start = soleNumber(
    label,
    lets[name],
    "is a list. Solve for one number, such as a name that the script multiplies the list by.",
  );
  return {
    label,
    start,
    scale: Math.abs(start) || 1,
    landmarks: numbersIn(spot).slice(0, 1),
    at: (value) => ({ ...trade, let: { ...lets, [name]: filled(lets[name], value) } }) as Trade,
  };
}

function fieldUnknown(trade: Trade, label: Field): Unknown {
  const given = fieldsOf(trade)[label];
  const at = (value: number) => ({ ...trade, [label]: filled(given, value) }) as Trade;
  const sole = (advice: string) => soleNumber(label, given ?? 0, advice);
  const level = largest(numbersIn(fieldsOf(trade).spot));
  switch (label) {
    case "strike":
    case "rebate": {
      const start = sole("is floating here. Give a number to start from, for a fixed strike.");
      const landmarks = label === "strike" ? [0, level] : [];
      return { label, start, at, scale: Math.max(Math.abs(start), level), landmarks };
    }
    case "vol": {
      const start = sole(
        listOf(given).some((each) => typeof each === "object")
          ? "is a model here. Give one number to start from, such as 30%. The model's price as target then gives its implied vol."
          : "differs between the assets. Give one number for them all.",
      );
      const bounds = [0, LIMITS.vol] as const;
      return { label, start, at, scale: start || USUAL_VOL, byRatio: true, bounds, landmarks: [] };
    }
    case "spot": {
      const start = sole(
        "differs between the assets. Give one number for them all, and their sizes as weights or in the script.",
      );
      const landmarks = levelsOf(trade, "strike", "barrier");
      return { label, start, at, scale: start, byRatio: true, landmarks };
    }
    case "barrier": {
      if (isDouble(trade))
        throw new QmcError(
          'unknown is barrier, which has two levels here. Write "lower" or "upper" for the one to find.',
        );
      const start = sole("is not a number here.");
      const landmarks = levelsOf(trade, "spot", "strike");
      return { label, start, at, scale: start, byRatio: true, landmarks };
    }
    case "corr":
      return corrUnknown(trade);
  }
}

function isMonotone(trade: Trade, field: Field): boolean {
  if (field === "strike") return !("pays" in trade && trade.pays === "asset");
  if (field === "barrier") return !fieldsOf(trade).rebate;
  return field === "rebate" || (field === "spot" && trade.product === "european");
}

function isDouble(trade: Trade): boolean {
  return listOf(fieldsOf(trade).barrier).length === 2;
}

/** One level of a double barrier. The trade refuses to let it pass the other. */
function levelUnknown(trade: Trade, place: number): Unknown {
  const levels = listOf(fieldsOf(trade).barrier);
  const label = LEVELS[place];
  const start = soleNumber(label, levels[place], "is not a number here.");
  return {
    label,
    start,
    scale: start,
    byRatio: true,
    landmarks: levelsOf(trade, "spot", "strike"),
    at: (value) => ({ ...trade, barrier: levels.with(place, value) }) as Trade,
  };
}

function corrUnknown(trade: Trade): Unknown {
  const { corr = 0 } = fieldsOf(trade);
  const rows = Array.isArray(corr) ? (corr as readonly (readonly unknown[])[]) : undefined;
  const pairs = rows?.flatMap((row, a) => row.filter((_, b) => a !== b)) ?? corr;
  const matrix = (value: number) => rows?.map((row, a) => row.map((_, b) => (a === b ? 1 : value)));
  return {
    label: "corr",
    start: soleNumber("corr", pairs, "is a matrix here. Give one number for every pair."),
    scale: 1,
    bounds: [-1 / (assetsOf(trade) - 1), 1],
    landmarks: [],
    at: (value) => ({ ...trade, corr: matrix(value) ?? value }) as Trade,
  };
}
