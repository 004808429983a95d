/** The method options, declared once for formulas, the task pane, QMC.SETTINGS and the docs. */
import { QmcError } from "../../src/api/errors";
import { LIMITS } from "../../src/api/limits";
import { DEFAULT_METHOD, type Method } from "../../src/api/method";
import { quoted } from "../cells/text";
import { findWord } from "../cells/words";
import { suggestedKey } from "./meanings";
import { blockSizes, countOrShare, halfWidth } from "./method-values";
import {
  type Codec,
  type Declared,
  keysOf,
  oneOf,
  trueOrFalse,
  wholeNumber,
  wordOr,
} from "./option";
import { splitPairs } from "./option-text";

export type MethodKey = keyof Method;

export interface MethodOption<Value> extends Declared, Codec<Value> {
  readonly label: string;
  readonly default: Value;
}

export const METHOD_OPTIONS: { readonly [Key in MethodKey]: MethodOption<Method[Key]> } = {
  path: {
    label: "Path construction",
    aliases: ["construction", "path construction", "path method"],
    help: "How normal variables become a path. A good construction puts most of the variance in the first few dimensions.",
    default: DEFAULT_METHOD.path,
    ...oneOf<Method["path"]>("path", {
      auto: ["The best construction, smoothing and control that apply to the trade.", "automatic"],
      standard: ["Step by step, in date order.", "cholesky", "std"],
      bridge: [
        "Brownian bridge: the last date first, then the midpoints.",
        "bb",
        "brownian bridge",
      ],
      pca: ["Principal components of the path, largest first.", "principal components"],
      kpa: ["Kronecker product approximation to PCA, for time-dependent vol (Sabino)."],
      lt: ["Linear transformation fitted to the payoff (Imai and Tan).", "linear transformation"],
      qr: ["A rotation that lines the payoff's jumps up with the axes (He and Wang)."],
      mqr: ["QR that leaves the first dimension free for smoothing (He and Wang).", "modified qr"],
    }),
  },
  sampler: {
    label: "Sampler",
    aliases: ["sequence"],
    help: "The point set that drives the paths.",
    default: DEFAULT_METHOD.sampler,
    ...oneOf<Method["sampler"]>("sampler", {
      sobol: ["Sobol' points, with Joe and Kuo's direction numbers."],
      faure: ["Faure nets in a prime-power base."],
      halton: ["Halton points."],
      lattice: ["A shifted rank-1 lattice."],
      lhs: ["Latin hypercube sampling.", "latin hypercube"],
      mc: ["Plain Monte Carlo.", "monte carlo", "random"],
    }),
  },
  scramble: {
    label: "Scrambling",
    aliases: ["scrambling"],
    help: "How each replicate randomises the points, which is what gives a standard error.",
    default: DEFAULT_METHOD.scramble,
    ...oneOf<Method["scramble"]>("scramble", {
      owen: ["Owen's nested scrambling.", "nested"],
      matousek: ["Matoušek's random linear scrambling, with a digital shift.", "matoušek"],
      "faure-tezuka": ["Faure and Tezuka's scrambling of the index, with a digital shift."],
      "digital-shift": ["A random digital shift alone."],
      shift: ["A random shift modulo 1 (Cranley and Patterson).", "cranley-patterson"],
      none: ["The points as they are. There is then no standard error.", "off"],
    }),
  },
  lss: {
    label: "LSS block sizes",
    aliases: ["latin supercube"],
    help: "Latin supercube sampling: off, a block size such as 50, or a list such as {50,25} whose last size repeats.",
    default: DEFAULT_METHOD.lss,
    ...wordOr("off", blockSizes),
  },
  qmcdims: {
    label: "QMC dimensions",
    aliases: ["qmc dimensions", "qmc inputs"],
    help: "How many leading dimensions get low-discrepancy points, or all. The rest get the padding.",
    default: DEFAULT_METHOD.qmcdims,
    ...wordOr("all", wholeNumber("qmcdims", { most: LIMITS.dimension, otherwise: "all" })),
  },
  padding: {
    label: "Padding",
    help: "What fills the dimensions after the first qmcdims.",
    default: DEFAULT_METHOD.padding,
    ...oneOf<Method["padding"]>("padding", {
      lhs: ["Latin hypercube sampling.", "latin hypercube"],
      mc: ["Plain Monte Carlo.", "monte carlo", "random"],
    }),
  },
  points: {
    zero: "mistake",
    label: "Points",
    help: "Paths in each replicate. A count that does not suit the sampler is rounded up.",
    default: DEFAULT_METHOD.points,
    ...wholeNumber("points", { most: LIMITS.points }),
  },
  replicates: {
    zero: "mistake",
    label: "Replicates",
    aliases: ["replications", "reps"],
    help: "Independent randomisations of the points. Their spread gives the standard error.",
    default: DEFAULT_METHOD.replicates,
    ...wholeNumber("replicates", { most: LIMITS.replicates }),
  },
  seed: {
    zero: "value",
    label: "Seed",
    help: "A whole number from 0 up. The same formula and seed always give the same result.",
    default: DEFAULT_METHOD.seed,
    ...wholeNumber("seed", { least: 0 }),
  },
  tolerance: {
    label: "Tolerance",
    aliases: ["tol"],
    help: "Keep doubling the points until the 95% half-width of the price is below this, or off.",
    default: DEFAULT_METHOD.tolerance,
    ...wordOr("off", halfWidth),
  },
  ltcolumns: {
    label: "LT columns",
    help: "How many columns the linear transformation fits to the payoff.",
    default: DEFAULT_METHOD.ltcolumns,
    ...wholeNumber("ltcolumns", { most: LIMITS.dimension }),
  },
  components: {
    label: "Components",
    aliases: ["factors"],
    help: "PCA or KPA factors to keep: all, a count, or a share such as 99%. Dropping any biases the price.",
    default: DEFAULT_METHOD.components,
    ...wordOr("all", countOrShare),
  },
  smoothing: {
    label: "Smoothing",
    help: "Removes the payoff's kink or jump, without bias.",
    default: DEFAULT_METHOD.smoothing,
    ...oneOf<Method["smoothing"]>("smoothing", {
      auto: [
        "The best that applies under path=auto; none under a named path, mc or lhs.",
        "automatic",
      ],
      none: ["The payoff as it is.", "off"],
      vpo: [
        "Variable push-out: samples the first dimension only where the trade pays (He and Wang).",
      ],
      conditional: ["Integrates the first dimension exactly."],
    }),
  },
  control: {
    label: "Control variate",
    aliases: ["control variate"],
    help: "Subtracts a similar payoff whose mean is known.",
    default: DEFAULT_METHOD.control,
    ...oneOf<Method["control"]>("control", {
      auto: [
        "The best that applies under path=auto; none under a named path, mc or lhs.",
        "automatic",
      ],
      none: ["No control variate.", "off"],
      geometric: ["The option on the geometric average."],
      quadratic: ["A second-order expansion of the payoff."],
      forward: ["The average itself, whose mean is the forward under any model."],
      fourier: [
        "A bound on the option that a Fourier integral prices exactly, under NIG and Heston.",
      ],
      martingale: [
        "The gains of a hedge of a barrier or a lookback, under Black–Scholes, NIG and Heston.",
      ],
      vanilla: ["Under a vol surface: vanillas and digitals, whose prices the fit gives."],
    }),
  },
  antithetic: {
    zero: "value",
    label: "Antithetic",
    aliases: ["antithetics"],
    help: "Pairs each path with its mirror image.",
    default: DEFAULT_METHOD.antithetic,
    ...trueOrFalse("antithetic", {
      false: "One path for each point.",
      true: "Two paths for each point, so points counts pairs.",
    }),
  },
  scheme: {
    label: "Heston scheme",
    aliases: ["heston scheme"],
    help: "How the Heston model steps through time.",
    default: DEFAULT_METHOD.scheme,
    ...oneOf<Method["scheme"]>("scheme", {
      qe: ["Andersen's quadratic-exponential scheme, with martingale correction."],
      euler: ["Euler steps with full truncation."],
    }),
  },
  steps: {
    label: "Time steps",
    aliases: ["heston steps"],
    help: "Time steps in each interval under Heston or local vol, or in all if fixings is continuous. auto takes enough to make the bias small.",
    default: DEFAULT_METHOD.steps,
    ...wordOr("auto", wholeNumber("steps", { most: LIMITS.dimension, otherwise: "auto" })),
  },
};

const SPELLINGS = keysOf(METHOD_OPTIONS);

export const METHOD_KEYS: readonly MethodKey[] = SPELLINGS.map(({ value }) => value);

export function formatSetting<Key extends MethodKey>(key: Key, value: Method[Key]): string {
  return METHOD_OPTIONS[key].format(value);
}

/** Option text for the keys that are present, which `parseMethodText` reads back exactly. */
export function formatMethod(method: Partial<Method>): string {
  return METHOD_KEYS.flatMap((key) => {
    const value = method[key];
    return value === undefined ? [] : [`${key}=${formatSetting(key, value)}`];
  }).join("; ");
}

/** Reads option text that holds method keys only. */
export function parseMethodText(text: string): Partial<Method> {
  const pairs = splitPairs(text, (key) => findWord(key, SPELLINGS) !== undefined);
  return Object.fromEntries(
    pairs.map((pair) => {
      const key = findWord(pair.key, SPELLINGS);
      if (key !== undefined) return [key, METHOD_OPTIONS[key].parse(pair.value)];
      const word = suggestedKey(pair.key, SPELLINGS);
      const hint = word ? `The nearest is ${word}.` : `They are ${METHOD_KEYS.join(", ")}.`;
      throw new QmcError(`${quoted(pair.key)} is not a method option. ${hint}`);
    }),
  );
}
