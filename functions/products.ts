/**
 * Each product as cells have it: its function, its own options and its reader. The catalogue, the
 * scopes of the options, help, `output=trade` and the analyses all come from this list.
 */
import type { Barrier, Basket, Binary, Trade } from "../src/products";
import { SEVERAL_ASSETS } from "../src/products/barrier";
import { listed } from "./cells/text";
import { YIELD } from "./cells/units";
import { readDecimal } from "./cells/values";
import type { FunctionEntry, Parameter } from "./entry";
import type { Call } from "./inputs/call";
import { MONTHLY, readMonths, readPrepayment } from "./inputs/mortgage";
import { readScripted } from "./inputs/script";
import { anyStrike, averageOption, basketOption, finalOption } from "./inputs/terms";
import { numberStrike, pathOption, readLevels } from "./inputs/terms";
import { type Codec, oneOf, type TradeOption, trueOrFalse } from "./options/option";
import { MARKET, type SharedKey, shared } from "./options/trade-options";
import { fixings, maturity, options, rate, spot, strike, vol } from "./parameters";
import { letFacts, scriptFacts } from "./results/script";
import { percent } from "./results/wording";

export interface ProductEntry extends FunctionEntry {
  read(call: Call): Trade;
  /** The labels of GREEKS, where they are not an option's. */
  readonly greeks?: readonly string[];
  /** Whether `output` also takes `cashflows` and `life`. */
  readonly cashflows?: boolean;
}

interface Declaration<Own> extends Omit<ProductEntry, "group" | "options" | "read"> {
  /** The shared options that it takes. Without `corr` it is on one asset. */
  readonly takes: readonly SharedKey[];
  readonly own?: Own;
  read(call: Call<Own>): Trade;
}

function product<Own extends Record<string, TradeOption>>(
  declared: Declaration<Own>,
): ProductEntry {
  const { takes, own, parameters, ...rest } = declared;
  return {
    ...rest,
    group: "Pricing",
    parameters: [...parameters, options],
    options: { ...shared(...takes), ...own, ...shared("output") },
  };
}

const FINAL = [...MARKET, "type"] as const;
const PATH = [...FINAL, "past"] as const;
const BASKET = ["corr", "weights", "average"] as const;
const AVERAGE = [...PATH, ...BASKET, "fixingweights", "pastaverage"] as const;

const vanilla = [spot, strike, rate, vol, maturity];

function floating(purpose: string): Parameter[] {
  const help = `The strike price, or "floating" ${purpose}.`;
  return [spot, { ...strike, help }, rate, vol, maturity, fixings];
}

function fixedStrike(call: Call): number {
  const mayFloat = ({ parameters }: ProductEntry) =>
    parameters.some((each) => each.name === strike.name && each !== strike);
  const names = () => PRODUCTS.filter(mayFloat).map(({ name }) => name);
  return numberStrike(call, () => listed(names(), "and"));
}

function pays<Product extends Binary | Barrier>(usual: Product["pays"] & string) {
  const words = oneOf("pays", {
    vanilla: ["The distance from the strike."],
    cash: ["The cash amount.", "cash-or-nothing"],
    asset: ["The price itself, or a binary's average.", "asset-or-nothing"],
  });
  const help = "What is paid beyond the strike. A binary pays cash by default, and never vanilla.";
  return { help, default: usual, ...(words as Codec<typeof usual>) };
}

const cash = {
  help: "The amount that pays=cash pays.",
  default: "1",
  zero: "value",
  zeroAsText: "For an option that pays nothing",
} satisfies TradeOption;

const watchtoday = {
  aliases: ["watch spot"],
  help: "Whether today's spot is watched as well as the fixings.",
  default: "true",
  ...trueOrFalse("watchtoday", { true: "Today's spot counts.", false: "Only the fixings count." }),
} satisfies TradeOption;

export const PRODUCTS: readonly ProductEntry[] = [
  product({
    name: "ASIAN",
    description: "Prices an option on the average price. Several spots make it an Asian basket.",
    keywords: "average price option APO average rate average strike commodity",
    parameters: floating("for an average-strike option"),
    example: "=QMC.ASIAN(100,100,4%,30%,1,12)",
    takes: AVERAGE,
    read: (call) => ({ product: "asian", ...averageOption(call), strike: anyStrike(call) }),
  }),
  product({
    name: "BASKET",
    description: "Prices an option on the weighted sum, the best or the worst of final prices.",
    keywords: "spread exchange outperformance rainbow best-of worst-of multi-asset index",
    parameters: vanilla,
    example: '=QMC.BASKET({100,95,105},100,4%,{0.2,0.3,0.25},1,"corr=0.4")',
    takes: [...FINAL, ...BASKET],
    own: {
      basket: {
        help: "How the final prices combine.",
        default: "sum",
        ...oneOf<NonNullable<Basket["basket"]>>("basket", {
          sum: ["Their weighted sum."],
          max: ["The best of them.", "best", "best-of"],
          min: ["The worst of them.", "worst", "worst-of"],
        }),
      },
    },
    read: (call) => ({
      product: "basket",
      ...basketOption(call),
      strike: fixedStrike(call),
      basket: call.options.word("basket"),
    }),
  }),
  product({
    name: "EUROPEAN",
    description: "Prices a vanilla call or put.",
    keywords: "Black-Scholes Black-76 Garman-Kohlhagen plain warrant",
    parameters: vanilla,
    example: '=QMC.EUROPEAN(100,95,4%,30%,1,"type=put; dividend=2%")',
    takes: FINAL,
    read: (call) => ({ product: "european", ...finalOption(call), strike: fixedStrike(call) }),
  }),
  product({
    name: "BINARY",
    description:
      "Prices an option that pays if the average ends beyond the strike. One fixing makes it a plain digital.",
    keywords: "cash-or-nothing asset-or-nothing bet",
    parameters: [...vanilla, fixings],
    example: '=QMC.BINARY(100,100,4%,30%,1,12,"cash=1000")',
    takes: AVERAGE,
    own: {
      pays: pays<Binary>("cash"),
      cash,
    },
    read: (call) => ({
      product: "binary",
      ...averageOption(call),
      strike: fixedStrike(call),
      pays: call.options.word("pays"),
      cash: call.options.number("cash"),
    }),
  }),
  product({
    name: "BARRIER",
    description:
      "Prices an option that knocks in or out at one barrier or two, watched at the fixings or continuously.",
    keywords: "double one-touch no-touch touch rebate knock-out knock-in KO KI RKO DNT FX",
    parameters: [
      ...vanilla,
      fixings,
      {
        name: "barrier",
        help: "The barrier level, or the lower and the upper. The knock option says which way it acts.",
      },
    ],
    example: '=QMC.BARRIER(100,100,4%,30%,1,12,130,"knock=up-out")',
    takes: PATH,
    own: {
      knock: {
        aliases: ["barrier type"],
        help: "Which side the barrier is on, and what reaching it does.",
        default: "down-out",
        ...oneOf<NonNullable<Barrier["knock"]>>("knock", {
          "down-out": ["Ends if the price falls to the barrier.", "down-and-out"],
          "down-in": ["Starts if the price falls to the barrier.", "down-and-in"],
          "up-out": ["Ends if the price rises to the barrier.", "up-and-out"],
          "up-in": ["Starts if the price rises to the barrier.", "up-and-in"],
          "double-out": ["Ends if the price reaches either of two barriers.", "double knock-out"],
          "double-in": ["Starts if the price reaches either of two barriers.", "double knock-in"],
        }),
      },
      rebate: {
        help: "Paid if the option knocks out, or never knocks in.",
        default: "0",
        zero: "value",
      },
      rebateat: {
        aliases: ["rebate time", "rebate paid"],
        help: "When a knock-out pays its rebate.",
        default: "maturity",
        ...oneOf<NonNullable<Barrier["rebateat"]>>("rebateat", {
          maturity: ["With the option's own payment.", "expiry"],
          hit: ["When the barrier is reached.", "touch"],
        }),
      },
      pays: pays<Barrier>("vanilla"),
      cash,
      watchtoday,
    },
    several: SEVERAL_ASSETS,
    read: (call) => ({
      product: "barrier",
      ...pathOption(call),
      strike: fixedStrike(call),
      barrier: readLevels("barrier", call),
      knock: call.options.word("knock"),
      rebate: call.options.number("rebate"),
      rebateat: call.options.word("rebateat"),
      pays: call.options.word("pays"),
      cash: call.options.number("cash"),
      watchtoday: call.options.word("watchtoday"),
    }),
  }),
  product({
    name: "LOOKBACK",
    description: "Prices an option on the highest or lowest of today's, past and future fixings.",
    keywords: "maximum minimum hindsight floating strike",
    parameters: floating("to strike at the extreme"),
    example: '=QMC.LOOKBACK(100,"floating",4%,30%,1,12)',
    takes: PATH,
    own: { watchtoday },
    read: (call) => ({
      product: "lookback",
      ...pathOption(call),
      strike: anyStrike(call),
      watchtoday: call.options.word("watchtoday"),
    }),
  }),
  product({
    name: "PAYOFF",
    description:
      "Prices any payoff, such as an autocallable, a TARN or a cliquet, from a script that runs once at each fixing.",
    keywords:
      "custom exotic structured note autocall phoenix worst-of accumulator range accrual reverse convertible variance swap cashflows life",
    parameters: [
      ...[spot, rate, vol, maturity, fixings],
      {
        name: "script",
        help: 'Text such as "MAX(S - K, 0)", or a range with a line in each cell. S is the price; PAY x pays, STOP ends the trade, and IF … THEN governs a line.',
        code: true,
        wording: scriptFacts,
      },
    ],
    example: '=QMC.PAYOFF(100,4%,30%,1,12,"MAX(AVERAGE(HISTORY(S)) - K, 0)","let K=95")',
    takes: [...MARKET, "corr", "past"],
    own: {
      let: {
        help: 'Gives a name in the script a number or a list: "let K=95", "let K" and then its range, or "let" and then a range of names beside values.',
        default: "none",
        named: true,
        wording: letFacts,
      },
    },
    cashflows: true,
    read: (call) => readScripted(call, call.options.named("let")),
  }),
  product({
    name: "MBS",
    description:
      "Values the mortgage pool of Caflisch, Morokoff and Owen (1997), per unit of monthly payment.",
    keywords: "mortgage-backed security duration convexity",
    parameters: [
      {
        name: "monthlyRate",
        help: "Today's interest rate for one month, such as 0.007.",
        wording: (monthly: number) => `${percent(monthly)} a month`,
      },
      {
        name: "monthlyVol",
        help: "Volatility of the rate over one month, such as 0.02.",
        wording: (monthly: number) => `${percent(monthly)} over a month`,
      },
      { name: "months", help: "The number of monthly payments." },
      { name: "prepayment", help: "K1 to K4 of the prepayment rate K1 + K2·atan(K3·rate + K4)." },
    ],
    example: "=QMC.MBS(0.007,0.02,360,{0.01,-0.005,10,0.5})",
    takes: [],
    greeks: ["price", "duration", "convexity"],
    read: ({ args, warn }) => ({
      product: "mbs",
      monthlyRate: readDecimal("monthlyRate", args.monthlyRate, MONTHLY, warn),
      monthlyVol: readDecimal("monthlyVol", args.monthlyVol, YIELD, warn),
      months: readMonths(args.months),
      prepayment: readPrepayment(args.prepayment),
    }),
  }),
];

export function findProduct(name: string): ProductEntry | undefined {
  return PRODUCTS.find((entry) => entry.name === name);
}
