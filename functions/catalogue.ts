/** Every worksheet function, described once for formulas, help, the task pane and the docs. */
import { QmcError } from "../src/api/errors";
import { quoted } from "./cells/text";
import { nearestWord } from "./cells/words";

export interface Parameter {
  readonly name: string;
  readonly help: string;
  readonly optional?: boolean;
  /** Takes all the remaining arguments. */
  readonly repeating?: boolean;
}

export interface FunctionEntry {
  /** Without the `QMC.` prefix. */
  readonly name: string;
  readonly group: "Pricing" | "Analysis" | "Building blocks" | "Models" | "Workbook";
  readonly description: string;
  readonly parameters: readonly Parameter[];
  readonly example: string;
}

const spot = { name: "spot", help: "Today's price, or a row or column with one for each asset." };
const strike = { name: "strike", help: "The strike price." };
const rate = {
  name: "rate",
  help: "Continuously compounded rate, such as 4%, or two columns: time or date, and zero rate.",
};
const vol = {
  name: "vol",
  help: "Annual volatility, such as 30%, one for each asset, or a model such as QMC.HESTON(…).",
};
const maturity = {
  name: "maturity",
  help: "Years to payment, or its date. Dates need the valuation option.",
};
const fixings = {
  name: "fixings",
  help: "A count of equal steps that end at maturity, or a list of times or dates.",
};
const options = {
  name: "options",
  help: 'Text such as "type=put; path=pca", a key followed by its value or range, or a two-column range of keys and values.',
  optional: true,
  repeating: true,
};

const vanilla = [spot, strike, rate, vol, maturity];

function floating(help: string): Parameter[] {
  return [spot, { name: "strike", help }, rate, vol, maturity, fixings, options];
}

const analysed = [
  {
    name: "product",
    help: 'A product\'s name, such as "BARRIER". Leave it out for ASIAN and start with the spot.',
  },
  {
    name: "arguments",
    help: "That product's arguments and options, in its own order.",
    optional: true,
    repeating: true,
  },
];

export const FUNCTIONS: readonly FunctionEntry[] = [
  {
    name: "ASIAN",
    group: "Pricing",
    description: "Prices an option on the average price. Several spots make it an Asian basket.",
    parameters: floating('The strike price, or "floating" for an average-strike option.'),
    example: "=QMC.ASIAN(100,100,4%,30%,1,12)",
  },
  {
    name: "BASKET",
    group: "Pricing",
    description: "Prices an option on the weighted sum, the best or the worst of final prices.",
    parameters: [...vanilla, options],
    example: '=QMC.BASKET({100,95,105},100,4%,{0.2,0.3,0.25},1,"corr=0.4")',
  },
  {
    name: "EUROPEAN",
    group: "Pricing",
    description: "Prices a vanilla call or put.",
    parameters: [...vanilla, options],
    example: '=QMC.EUROPEAN(100,95,4%,30%,1,"type=put; dividend=2%")',
  },
  {
    name: "BINARY",
    group: "Pricing",
    description:
      "Prices an option that pays if the average ends beyond the strike. One fixing makes it a plain digital.",
    parameters: [...vanilla, fixings, options],
    example: '=QMC.BINARY(100,100,4%,30%,1,12,"cash=1000")',
  },
  {
    name: "BARRIER",
    group: "Pricing",
    description: "Prices a vanilla option that knocks in or out, watched today and at the fixings.",
    parameters: [
      ...vanilla,
      fixings,
      { name: "barrier", help: "The barrier level. The knock option says which way it acts." },
      options,
    ],
    example: '=QMC.BARRIER(100,100,4%,30%,1,12,130,"knock=up-out")',
  },
  {
    name: "LOOKBACK",
    group: "Pricing",
    description: "Prices an option on the highest or lowest of today's, past and future fixings.",
    parameters: floating('The strike price, or "floating" to strike at the extreme.'),
    example: '=QMC.LOOKBACK(100,"floating",4%,30%,1,12)',
  },
  {
    name: "MBS",
    group: "Pricing",
    description:
      "Values the mortgage pool of Caflisch, Morokoff and Owen (1997), per unit of monthly payment.",
    parameters: [
      { name: "monthlyRate", help: "Today's interest rate for one month, such as 0.007." },
      { name: "monthlyVol", help: "Volatility of the rate over one month, such as 0.02." },
      { name: "months", help: "The number of monthly payments." },
      { name: "prepayment", help: "K1 to K4 of the prepayment rate K1 + K2·atan(K3·rate + K4)." },
      options,
    ],
    example: "=QMC.MBS(0.007,0.02,360,{0.01,-0.005,10,0.5})",
  },
  {
    name: "EFFDIM",
    group: "Analysis",
    description: "Estimates the effective dimension of a product under a path construction.",
    parameters: analysed,
    example: '=QMC.EFFDIM("ASIAN",100,100,4%,30%,1,16,"path=bridge")',
  },
  {
    name: "GREEKS",
    group: "Analysis",
    description: "Gives a product's price and sensitivities, each with its standard error.",
    parameters: analysed,
    example: '=QMC.GREEKS("BARRIER",100,100,4%,30%,1,12,90)',
  },
  {
    name: "COMPARE",
    group: "Analysis",
    description:
      "Prices a product by each method that applies, with its error, variance reduction, time and efficiency.",
    parameters: analysed,
    example: '=QMC.COMPARE("ASIAN",100,100,4%,30%,1,12)',
  },
  {
    name: "CONVERGENCE",
    group: "Analysis",
    description: "Gives a product's price and standard error at each power of two up to points.",
    parameters: analysed,
    example: '=QMC.CONVERGENCE("ASIAN",100,100,4%,30%,1,12,"path=pca")',
  },
  {
    name: "EXPLAINED",
    group: "Building blocks",
    description: "Gives the cumulative share of path variance on the first 1, 2, … inputs.",
    parameters: [vol, maturity, fixings, options],
    example: '=QMC.EXPLAINED(30%,1,8,"path=pca")',
  },
  {
    name: "POINTS",
    group: "Building blocks",
    description: "Gives the sampler's uniform points, a row each.",
    parameters: [
      { name: "count", help: "The number of points." },
      { name: "dimensions", help: "The number of coordinates of each point." },
      options,
    ],
    example: '=QMC.POINTS(16,2,"scramble=none")',
  },
  {
    name: "PATHS",
    group: "Building blocks",
    description:
      "Gives price paths, a row each: every asset at the first fixing, then at the second, and so on.",
    parameters: [
      ...[spot, rate, vol, maturity, fixings],
      { name: "count", help: "The number of paths." },
      options,
    ],
    example: '=QMC.PATHS(100,4%,30%,1,4,8,"path=bridge")',
  },
  {
    name: "VOLCURVE",
    group: "Models",
    description: "A model to pass as vol: implied vols by expiry, with flat forward vol between.",
    parameters: [
      { name: "times", help: "Expiries in order, as years or dates." },
      { name: "vols", help: "The implied vol at each expiry." },
    ],
    example: "=QMC.EUROPEAN(100,100,4%,QMC.VOLCURVE({0.5,1,2},{0.3,0.25,0.22}),1.5)",
  },
  {
    name: "VOLDECAY",
    group: "Models",
    description: "A model to pass as vol: instantaneous vol of end + (start − end)·exp(−t/tau).",
    parameters: [
      { name: "start", help: "Today's instantaneous vol, or one for each asset." },
      { name: "end", help: "The long-run vol, or one for each asset." },
      { name: "tau", help: "The decay time in years, or one for each asset." },
    ],
    example: "=QMC.ASIAN(100,100,4%,QMC.VOLDECAY(40%,20%,1.5),1,12)",
  },
  {
    name: "NIG",
    group: "Models",
    description: "A model to pass as vol: the normal inverse Gaussian process, for one asset.",
    parameters: [
      { name: "alpha", help: "Tail steepness." },
      { name: "beta", help: "Skew, between −alpha and alpha." },
      { name: "delta", help: "Scale, for one year." },
      {
        name: "mu",
        help: "Real-world drift for one year, to price under the Esscher measure. Without it the parameters are risk-neutral.",
        optional: true,
      },
    ],
    example: "=QMC.ASIAN(100,100,4%,QMC.NIG(15,-5,0.5),1,12)",
  },
  {
    name: "HESTON",
    group: "Models",
    description: "A model to pass as vol: Heston's stochastic variance, for one asset.",
    parameters: [
      { name: "v0", help: "Today's variance: 0.04 for a vol of 20%." },
      { name: "kappa", help: "The speed of mean reversion." },
      { name: "theta", help: "The long-run variance." },
      { name: "xi", help: "The volatility of variance." },
      { name: "rho", help: "The correlation of price and variance." },
    ],
    example: "=QMC.EUROPEAN(100,100,4%,QMC.HESTON(0.04,1.5,0.04,0.5,-0.7),1)",
  },
  {
    name: "SETTINGS",
    group: "Workbook",
    description: "Lists the workbook's method settings and the add-in's version.",
    parameters: [],
    example: "=QMC.SETTINGS()",
  },
];

/** `QMC.NIG(alpha, beta, delta, [mu])`. */
export function signatureOf({ name, parameters }: FunctionEntry): string {
  const names = parameters.map((parameter) => {
    const shown = parameter.repeating ? `${parameter.name}…` : parameter.name;
    return parameter.optional ? `[${shown}]` : shown;
  });
  return `QMC.${name}(${names.join(", ")})`;
}

const NAMES = FUNCTIONS.map(({ name }) => ({ value: name }));

/** By its name in any case, with or without `QMC.`. */
export function findFunction(name: string): FunctionEntry {
  const bare = name
    .trim()
    .toUpperCase()
    .replace(/^QMC\./, "");
  const entry = FUNCTIONS.find((candidate) => candidate.name === bare);
  if (entry) return entry;
  const { word } = nearestWord(bare, NAMES);
  throw new QmcError(`${quoted(name)} is not a QMC function. The nearest is QMC.${word}.`);
}
