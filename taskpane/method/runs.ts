/** The sampler's blocks, gathered into runs of like ones so that thousands can be drawn and told. */
import type { Method } from "../../src/api/method";
import { layoutOf } from "../../src/sampling/layout";
import { count } from "../shared/text";

export interface Run {
  readonly sampler: Method["sampler"];
  /** The first input, counted from 0. */
  readonly start: number;
  readonly size: number;
  blocks: number;
}

const NAMES: Record<Method["sampler"], string> = {
  sobol: "Sobol'",
  faure: "Faure",
  halton: "Halton",
  lattice: "lattice",
  lhs: "Latin hypercube",
  mc: "random",
};

export function runsOf(method: Method, dimension: number): Run[] {
  const runs: Run[] = [];
  for (const { sampler, start, size } of layoutOf(method, dimension)) {
    const last = runs.at(-1);
    if (last?.sampler === sampler && last.size === size) last.blocks++;
    else runs.push({ sampler, start, size, blocks: 1 });
  }
  return runs;
}

export function describeRun({ sampler, start, size, blocks }: Run): string {
  const end = start + size * blocks;
  const inputs =
    end - start === 1 ? `Input ${count(end)}` : `Inputs ${count(start + 1)}–${count(end)}`;
  const cut = blocks > 1 ? ` in ${count(blocks)} blocks of ${count(size)}` : "";
  return `${inputs}: ${NAMES[sampler]} points${cut}`;
}
