/** Values nodes of a claim's graph on tiles, plainly or smoothed. Each tape is compiled once. */
import { QmcError } from "../api/errors";
import type { Graph } from "../graph/graph";
import type { Node } from "../graph/ops";
import { gradientOf } from "../graph/reverse";
import { Tape } from "../graph/tape";
import { Tile } from "../kernels/tile";
import { largest } from "../math/vectors";
import type { Curve } from "../models/model";
import { STANDARD_NORMAL } from "../models/normal-law";
import { widened } from "../sampling/widening";
import type { Direction } from "../smoothing/along";
import { crossesEveryJump } from "../smoothing/crossing";
import { straightened } from "../smoothing/curves";
import { smoothed, type Remainder } from "../smoothing/integral";
import { cannotSmooth, type Lift } from "../smoothing/lift";
import { routinesOn } from "../smoothing/routines";
import type { Claim, Valuer } from "./payoff";

/** Past this slope, the difference of two tails of exp(slope·t) has lost too many digits. */
const STEEPEST = 4;

type Compiled = Remainder & Pick<Lift, "slopes" | "pushOut"> & { emit(lift: Lift): Tile };

function directionOf({ slopes, law, pushOut }: Lift): Direction {
  const steepest = Math.max(STEEPEST, largest(slopes.map(Math.abs)));
  const integrates = (slope: number) =>
    Math.abs(slope) <= steepest && (law.hasMean?.(slope) ?? true);
  return { slopes, normal: law === STANDARD_NORMAL, pushOut, integrates };
}

export class GraphValuer implements Valuer {
  private readonly watched: readonly Node[];
  private plain?: Tape;
  private readonly compiled: Compiled[] = [];

  /** Its tiles have a row for each root. With `seeds`, the gradient of Σ seeds[k]·roots[k] in the log prices follows. */
  constructor(
    private readonly claim: Claim,
    private readonly roots: readonly Node[],
    private readonly assets: number,
    private readonly seeds?: readonly number[],
  ) {
    this.watched = claim.fault ? [claim.fault.code] : [];
  }

  readonly value = (logPrices: Tile): Tile => this.checked(this.plainTape().emit(logPrices));

  readonly cost = (): number => this.plainTape().cost;

  readonly smoothed = (lift: Lift): Tile => this.checked(this.remainder(lift).emit(lift));

  readonly remainder = (lift: Lift): Compiled => {
    const isSame = ({ slopes, pushOut }: Compiled) =>
      pushOut === lift.pushOut && slopes.every((slope, row) => slope === lift.slopes[row]);
    return this.compiled.find(isSame) ?? this.compile(lift);
  };

  /** Whether the lift's line crosses every jump, so that none is left in the other inputs. */
  crosses(lift: Lift): boolean {
    const { graph } = this.claim;
    return graph.lend(() => crossesEveryJump(graph, this.roots, directionOf(lift), this.assets));
  }

  private plainTape(): Tape {
    const { graph } = this.claim;
    return (this.plain ??= graph.lend(() => this.tapeOf(graph, [...this.roots, ...this.watched])));
  }

  /** Of the roots' values, which the watched nodes follow. */
  private tapeOf(graph: Graph, nodes: readonly Node[]): Tape {
    const { seeds, claim, assets } = this;
    if (!seeds) return new Tape(graph, nodes);
    const total = graph.linear(nodes.slice(0, seeds.length), seeds);
    const gradient = gradientOf(graph, total, claim.times.length * assets);
    return new Tape(graph, [
      ...nodes.slice(0, seeds.length),
      ...gradient,
      ...nodes.slice(seeds.length),
    ]);
  }

  private compile(lift: Lift): Compiled {
    const { slopes, pushOut, curve } = lift;
    const made = curve
      ? this.alongCurves(curve, lift)
      : this.along(this.claim.graph, this.roots, this.watched, lift);
    const compiled = { ...made, slopes, pushOut };
    this.compiled.push(compiled);
    return compiled;
  }

  /** The payoff on one sampled path, less the straightened graph there, plus that graph's mean. */
  private alongCurves(curve: Curve, lift: Lift): Omit<Compiled, "slopes" | "pushOut"> {
    const { graph, roots, slopes, cost, inputs } = straightened(
      this.claim.graph,
      this.roots,
      curve,
      lift.slopes,
    );
    const mean = this.along(graph, roots, [], { ...lift, slopes });
    const [exact, straight] = [this.plainTape(), new Tape(graph, roots)];
    const emit = (own: Lift) => {
      const { curve, first } = own;
      if (!curve || !first) throw cannotSmooth();
      const base = inputs(curve);
      // A mean that has a sampled part must share its t, so that the two cancel.
      const { inputs: t, weight } = mean.sampled ? { inputs: first, weight: 1 } : widened(first);
      const guess = straight.emit(base.plus(t.affine(slopes)));
      const rows = exact.emit(curve.at(t));
      const miss = rows.slice(0, guess.rows).minus(guess).times(weight);
      return Tile.stack([mean.emit({ ...own, base }).plus(miss), rows.slice(guess.rows)]);
    };
    return { ...mean, sampled: true, emit, cost: cost + mean.cost + exact.cost + straight.cost };
  }

  private along(graph: Graph, roots: readonly Node[], watched: readonly Node[], lift: Lift) {
    const direction = directionOf(lift);
    return graph.lend(() => {
      const { roots: means, ...rest } = smoothed(graph, roots, watched, direction, this.assets);
      const tape = this.tapeOf(graph, means);
      return {
        ...rest,
        cost: tape.cost,
        emit: (lift: Lift) => tape.emit(lift.base, routinesOn(lift)),
      };
    });
  }

  /** The rows of the roots. The run stops at the first path on which the claim has a fault. */
  private checked(rows: Tile): Tile {
    const { fault } = this.claim;
    if (!fault) return rows;
    const { program } = rows;
    const codes = program.input(1);
    program.emit("copyRows", codes.at, rows.row(rows.rows - 1).at, 1);
    let view: Float64Array | undefined;
    program.call(() => {
      const code = (view ??= program.view(codes)).find((each) => each > 0);
      if (code) throw new QmcError(fault.messages.get(Math.round(code)) as string);
    });
    return rows.slice(0, rows.rows - 1);
  }
}
