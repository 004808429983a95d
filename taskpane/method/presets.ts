import type { Method } from "../../src/api/method";

export interface Preset {
  readonly name: string;
  readonly help: string;
  /** What it leaves out takes its default. */
  readonly method: Partial<Method>;
}

export const PRESETS: readonly Preset[] = [
  {
    name: "Automatic",
    help: "The best construction, smoothing and control for each trade.",
    method: {},
  },
  {
    name: "Caflisch, Morokoff and Owen 1997",
    help: "Brownian bridge, with a scrambled Faure net on 32 inputs and Latin hypercube padding.",
    method: { path: "bridge", sampler: "faure", qmcdims: 32, padding: "lhs", points: 1024 },
  },
  {
    name: "Imai and Tan 2002",
    help: "Linear transformation on 50 columns, with Sobol' points in supercube blocks of 50.",
    method: { path: "lt", ltcolumns: 50, lss: [50], points: 4096, replicates: 10 },
  },
  {
    name: "Wang and Fang 2003",
    help: "Principal components on scrambled Sobol' points.",
    method: { path: "pca", points: 4096 },
  },
  {
    name: "Sabino 2007",
    help: "Kronecker approximation, with matrix-scrambled Sobol' points in blocks of 50.",
    // What the paper calls Faure–Tezuka scrambling, its equation 67, is Matoušek's.
    method: { path: "kpa", scramble: "matousek", lss: [50], points: 8192, replicates: 10 },
  },
  {
    name: "He and Wang 2017",
    help: "Variable push-out smoothing with the modified QR rotation, for barriers and digitals.",
    method: { path: "mqr", smoothing: "vpo", scramble: "matousek", points: 4096 },
  },
  {
    name: "Plain Monte Carlo",
    help: "Random points and step-by-step paths: the baseline.",
    method: { path: "standard", sampler: "mc" },
  },
];
