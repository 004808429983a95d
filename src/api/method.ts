/** How to price: the numerical choices, with their defaults. */

export const PATHS = ["auto", "standard", "bridge", "pca", "kpa", "lt", "qr", "mqr"] as const;
export const SAMPLERS = ["sobol", "faure", "halton", "lattice", "lhs", "mc"] as const;
export const SCRAMBLES = [
  "owen",
  "matousek",
  "faure-tezuka",
  "digital-shift",
  "shift",
  "none",
] as const;
export const PADDINGS = ["lhs", "mc"] as const;
export const SMOOTHINGS = ["auto", "none", "vpo", "conditional"] as const;
export const CONTROLS = [
  "auto",
  "none",
  "geometric",
  "quadratic",
  "forward",
  "fourier",
  "martingale",
  "vanilla",
] as const;
export const SCHEMES = ["qe", "euler"] as const;

export interface Method {
  readonly path: (typeof PATHS)[number];
  readonly sampler: (typeof SAMPLERS)[number];
  readonly scramble: (typeof SCRAMBLES)[number];
  /** Latin supercube block sizes; the last repeats. */
  readonly lss: "off" | readonly number[];
  /** Low-discrepancy points on this many inputs, `padding` on the rest. */
  readonly qmcdims: "all" | number;
  readonly padding: (typeof PADDINGS)[number];
  /** Points in each replicate; pairs when `antithetic`. */
  readonly points: number;
  readonly replicates: number;
  /** Any whole number from 0 to 2^53 − 1. */
  readonly seed: number;
  /** Double `points` until the 95% half-width is below this. */
  readonly tolerance: "off" | number;
  readonly ltcolumns: number;
  /** PCA or KPA factors to keep: a count from 1 up, or a share of the variance below 1. */
  readonly components: "all" | number;
  readonly smoothing: (typeof SMOOTHINGS)[number];
  readonly control: (typeof CONTROLS)[number];
  readonly antithetic: boolean;
  readonly scheme: (typeof SCHEMES)[number];
  /** Heston steps in each fixing interval. */
  readonly steps: "auto" | number;
}

export const DEFAULT_METHOD: Method = {
  path: "auto",
  sampler: "sobol",
  scramble: "owen",
  lss: "off",
  qmcdims: "all",
  padding: "lhs",
  points: 4096,
  replicates: 16,
  seed: 0,
  tolerance: "off",
  ltcolumns: 50,
  components: "all",
  smoothing: "auto",
  control: "auto",
  antithetic: false,
  scheme: "qe",
  steps: "auto",
};

export interface Choices {
  /** Named for this calculation: one that cannot work is an error. */
  readonly method?: Partial<Method>;
  /** Standing settings, which `method` beats: one that cannot work falls back, with a warning. */
  readonly settings?: Partial<Method>;
}
