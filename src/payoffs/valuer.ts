/** Values nodes of a claim's graph on tiles, plainly or smoothed. Each tape is compiled once. */
import { QmcError } from "../api/errors";
import type { Graph } from "../graph/graph";
import type { Node } from "../graph/ops";
import { Tape } from "../graph/tape";
import { Tile } from "../kernels/tile";
import { largest } from "../math/vectors";
import type { Curve } from "../models/model";
import { STANDARD_NORMAL } from "../models/normal-law";
import { straightened } from "../smoothing/curves";
import { smoothed, type Remainder } from "../smoothing/integral";
import { cannotSmooth, type Lift } from "../smoothing/lift";
import { routinesOn } from "../smoothing/routines";
import type { Claim, Valuer } from "./payoff";

/** Past this slope, the difference of two tails of exp(slope·t) has lost too many digits. */
const STEEPEST = 4;

type Compiled = Remainder & Pick<Lift, "slopes" | "pushOut"> & { emit(lift: Lift): Tile };

export class GraphValuer implements Valuer {
  private readonly watched: readonly Node[];
  private plain?: Tape;
  private readonly compiled: Compiled[] = [];

  /** Its tiles have a row for each root. */
  constructor(
    private readonly claim: Claim,
    private readonly roots: readonly Node[],
    private readonly assets: number,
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

  private plainTape(): Tape {
    return (this.plain ??= new Tape(this.claim.graph, [...this.roots, ...this.watched]));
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
      const gain = mean
        .emit({ ...own, base })
        .minus(straight.emit(base.plus(first.affine(slopes))));
      const rows = exact.emit(curve.at(first));
      return Tile.stack([rows.slice(0, gain.rows).plus(gain), rows.slice(gain.rows)]);
    };
    return { ...mean, sampled: true, emit, cost: cost + mean.cost + exact.cost + straight.cost };
  }

  private along(
    graph: Graph,
    roots: readonly Node[],
    watched: readonly Node[],
    { slopes, law, pushOut }: Lift,
  ) {
    const steepest = Math.max(STEEPEST, largest(slopes.map(Math.abs)));
    const integrates = (slope: number) =>
      Math.abs(slope) <= steepest && (law.hasMean?.(slope) ?? true);
    const direction = { slopes, normal: law === STANDARD_NORMAL, pushOut, integrates };
    return graph.lend(() => {
      const { roots: means, ...rest } = smoothed(graph, roots, watched, direction, this.assets);
      const tape = new Tape(graph, means);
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
    program.emit("copyRows", codes.at, rows.row(this.roots.length).at, 1);
    let view: Float64Array | undefined;
    program.call(() => {
      const code = (view ??= program.view(codes)).find((each) => each > 0);
      if (code) throw new QmcError(fault.messages.get(Math.round(code)) as string);
    });
    return rows.slice(0, this.roots.length);
  }
}
