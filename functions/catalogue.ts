/** Every worksheet function, for formulas, help, the task pane and the docs. */
import { QmcError } from "../src/api/errors";
import { CALIBRATE } from "./calibration";
import { listed, quoted } from "./cells/text";
import { nearWord } from "./cells/words";
import type { FunctionEntry } from "./entry";
import { MODELS } from "./models";
import { FORWARD, shared } from "./options/trade-options";
import { fixings, maturity, options, rate, spot, vol } from "./parameters";
import { PRODUCTS } from "./products";

export type { FunctionEntry };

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
  ...PRODUCTS,
  {
    name: "EFFDIM",
    group: "Analysis",
    description: "Estimates the effective dimension of a product under a path construction.",
    parameters: analysed,
    options: shared("output", "level", "exact"),
    example: '=QMC.EFFDIM("ASIAN",100,100,4%,30%,1,16,"path=bridge")',
  },
  {
    name: "GREEKS",
    group: "Analysis",
    description:
      "Gives a product's price and Greeks with their standard errors: delta and gamma per 1.00 of spot, vega and rho per 1.00 of vol and rate (100 points), and theta per year that passes. units=desk gives vega per vol point, rho per basis point and theta per day.",
    parameters: analysed,
    options: shared("output", "units"),
    example: '=QMC.GREEKS("BARRIER",100,100,4%,30%,1,12,90)',
  },
  {
    name: "RISK",
    group: "Analysis",
    description:
      "Gives a product's sensitivity to every market number, with standard errors: each spot, curve pillar, dividend, vol, surface quote, correlation and model parameter. Each is per 1.00 with all others held, or with units=desk per vol point, basis point and correlation point.",
    keywords: "adjoint aad buckets bucketed delta vega rho cega dv01 hedge sensitivities",
    parameters: analysed,
    options: shared("output", "units"),
    example: '=QMC.RISK("BASKET",{100,95},100,4%,{30%,20%},1,"corr=0.5")',
  },
  {
    name: "SOLVE",
    group: "Analysis",
    description:
      "Finds the strike, vol, barrier, spot, corr, rebate or let name at which a product's price is the target, nearest the value in the arguments.",
    keywords:
      "goal seek solver implied volatility correlation zero-cost collar par coupon break-even breakeven root invert",
    parameters: [
      {
        name: "unknown",
        help: 'What to find: "strike", "vol", "barrier", a double one\'s "lower" or "upper", "spot", "corr", "rebate" or a name that let gives. Its value in the arguments is where the search starts.',
      },
      { name: "target", help: "The price to reach." },
      ...analysed,
    ],
    options: shared("output"),
    example: '=QMC.SOLVE("vol",10,"EUROPEAN",100,100,4%,30%,1)',
  },
  {
    name: "COMPARE",
    group: "Analysis",
    description:
      "Prices a product by each method that applies, with its error, variance reduction, time and efficiency.",
    parameters: analysed,
    options: shared("output"),
    example: '=QMC.COMPARE("ASIAN",100,100,4%,30%,1,12)',
  },
  {
    name: "CONVERGENCE",
    group: "Analysis",
    description: "Gives a product's price and standard error at each power of two up to points.",
    parameters: analysed,
    options: shared("output"),
    example: '=QMC.CONVERGENCE("ASIAN",100,100,4%,30%,1,12,"path=pca")',
  },
  {
    name: "EXPLAINED",
    group: "Building blocks",
    description: "Gives the cumulative share of path variance on the first 1, 2, … dimensions.",
    parameters: [vol, maturity, fixings, options],
    options: shared("corr", "valuation", "daycount"),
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
    options: shared(...FORWARD, "corr", "valuation", "daycount"),
    example: '=QMC.PATHS(100,4%,30%,1,4,8,"path=bridge")',
  },
  ...MODELS,
  CALIBRATE,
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
  const word = nearWord(bare, NAMES);
  const hint = word
    ? `The nearest is QMC.${word}.`
    : `They are ${listed(
        NAMES.map(({ value }) => value),
        "and",
      )}.`;
  throw new QmcError(`${quoted(name)} is not a QMC function. ${hint}`);
}
