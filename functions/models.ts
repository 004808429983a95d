/** Each model as cells have it: a function that gives its text, to be passed as `vol`. */
import { counted, listOf } from "../src/api/checks";
import { largest, smallest } from "../src/math/vectors";
import type { ModelSpec, VolSurface } from "../src/models/market";
import type { VolDecay } from "../src/models/vols";
import { functionOfModel } from "./cells/labels";
import type { Warn } from "./cells/units";
import { asNumber, soleValue } from "./cells/values";
import type { FunctionEntry, Parameter } from "./entry";
import type { Arguments } from "./inputs/call";
import { readVolSurface } from "./inputs/surface/read";
import { byRow, isGrid } from "./inputs/surface/written";
import { readVolCurve, readVolDecay, type WrittenModel } from "./inputs/term-structures";
import { byAsset, curve, figure, percent, plain, type View, when, years } from "./results/wording";

interface Declaration<Spec> extends Omit<FunctionEntry, "name" | "group"> {
  /** How its text starts: the function's name, in any case. */
  readonly title: string;
  /** Without a reader, each parameter is one number. */
  read?(args: Arguments, warn: Warn): WrittenModel;
  wording?(spec: Spec, view: View): string;
}

const DECLARED: { readonly [Spec in ModelSpec as Spec["kind"]]: Declaration<Spec> } = {
  curve: {
    title: "VolCurve",
    description: "A model to pass as vol: implied vols by expiry, with flat forward vol between.",
    keywords: "volatility term structure at-the-money ATM",
    parameters: [
      { name: "times", help: "Expiries in either order, as years, tenors or dates." },
      { name: "vols", help: "The implied vol at each expiry." },
    ],
    example: "=QMC.EUROPEAN(100,100,4%,QMC.VOLCURVE({0.5,1,2},{0.3,0.25,0.22}),1.5)",
    read: readVolCurve,
    wording: ({ times, vols }, view) => `implied vols of ${curve(times, vols, view)}`,
  },
  decay: {
    title: "VolDecay",
    description: "A model to pass as vol: instantaneous vol of end + (start − end)·exp(−t/tau).",
    keywords: "volatility term structure time-dependent Sabino",
    parameters: [
      { name: "start", help: "Today's instantaneous vol, or one for each asset." },
      { name: "end", help: "The long-run vol, or one for each asset." },
      { name: "tau", help: "The decay time in years, or one for each asset." },
    ],
    example: "=QMC.ASIAN(100,100,4%,QMC.VOLDECAY(40%,20%,1.5),1,12)",
    read: readVolDecay,
    wording: decayText,
  },
  surface: {
    title: "VolSurface",
    description: "A model to pass as vol: local vol from implied vols by expiry and strike.",
    keywords: "smile skew local vol volatility surface Dupire matrix grid option chain quotes",
    parameters: [
      { name: "expiries", help: "Years, tenors or dates, in any order." },
      { name: "strikes", help: "Prices, in any order, and not shares of the spot or deltas." },
      {
        name: "vols",
        help: "Implied vols: a row for each expiry and a column for each strike, the transpose, or a list as long as the other two. A blank or 0 is no quote.",
      },
    ],
    example:
      "=QMC.EUROPEAN(100,95,4%,QMC.VOLSURFACE({0.5;1},{80,100,120},{0.28,0.24,0.22;0.27,0.24,0.225}),1)",
    read: readVolSurface,
    wording: surfaceText,
  },
  nig: {
    title: "NIG",
    description: "A model to pass as vol: the normal inverse Gaussian process, for one asset.",
    keywords: "Lévy jumps fat tails kurtosis smile",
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
  heston: {
    title: "Heston",
    description: "A model to pass as vol: Heston's stochastic variance, for one asset.",
    keywords: "stochastic volatility vol of vol mean reversion smile skew",
    parameters: [
      { name: "v0", help: "Today's variance: 0.04 for a vol of 20%." },
      { name: "kappa", help: "The speed of mean reversion." },
      { name: "theta", help: "The long-run variance." },
      { name: "xi", help: "The volatility of variance." },
      { name: "rho", help: "The correlation of price and variance." },
    ],
    example: "=QMC.EUROPEAN(100,100,4%,QMC.HESTON(0.04,1.5,0.04,0.5,-0.7),1)",
  },
};

function decayText(decay: VolDecay, view: View): string {
  const lists = [decay.start, decay.end, decay.tau].map(listOf);
  const decays = Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, k) => {
    const [from, to, time] = lists.map((list) => list[k] ?? list[0]);
    return `${percent(from)} decaying to ${percent(to)}, with a decay time of ${years(time)}`;
  });
  return decays.length > 1 ? byAsset(decays, view, String) : decays[0];
}

function surfaceText({ expiries, strikes, vols }: VolSurface, view: View): string {
  const quotes = byRow(vols).flatMap((row, k) =>
    row.flatMap((vol, column) =>
      vol ? { expiry: expiries[k], strike: strikes[isGrid(vols) ? column : k], vol } : [],
    ),
  );
  const span = (key: keyof (typeof quotes)[number], show: (value: number) => string) => {
    const values = quotes.map((quote) => quote[key]);
    return [...new Set([smallest(values), largest(values)])].map(show).join(" to ");
  };
  return (
    `local vol from ${counted(quotes.length, "implied vol")} of ${span("vol", percent)}, ` +
    `struck at ${span("strike", figure)} and expiring at ${span("expiry", (time) => when(time, view))}`
  );
}

function readNumbers(parameters: readonly Parameter[], args: Arguments) {
  return Object.fromEntries(
    parameters.flatMap(({ name, optional }) => {
      const value = soleValue(name, args[name]);
      return optional && value === null ? [] : [[name, asNumber(name, value)]];
    }),
  );
}

export type ModelEntry = FunctionEntry &
  Required<Omit<Declaration<ModelSpec>, keyof FunctionEntry>>;

export const MODELS = Object.entries<Declaration<ModelSpec>>(DECLARED).map(
  ([kind, declared]): ModelEntry => ({
    name: functionOfModel(kind),
    group: "Models",
    read: (args) => ({ kind, ...readNumbers(declared.parameters, args) }) as WrittenModel,
    wording: ({ kind: own, ...values }) => `the ${own.toUpperCase()} model, with ${plain(values)}`,
    ...declared,
  }),
);

export function findModel(name: string): ModelEntry | undefined {
  return MODELS.find((entry) => entry.name === name);
}

export function modelOfKind(kind: ModelSpec["kind"]): ModelEntry {
  return MODELS[Object.keys(DECLARED).indexOf(kind)];
}
