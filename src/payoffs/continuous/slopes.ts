/** The gradient of a continuously watched payoff, in its log prices and in the bridges between them. */
import type { Graph } from "../../graph/graph";
import type { Node } from "../../graph/ops";
import { algebraOf, gradientOf } from "../../graph/reverse";
import { Tape } from "../../graph/tape";
import { Tracer } from "../../graph/trace";
import type { Address } from "../../kernels/signatures";
import { Tile } from "../../kernels/tile";
import { LOG_ROOT_TWO_PI } from "../../models/normal-law";
import type { Bridges } from "./bridges";

const PARTS = ["logPrices", "spread", "variances", "skews"] as const;
const ARGUMENTS = 6;
/** An integrand that falls this much in logs over one deviation has next to no mass, and its slopes would be all rounding. */
const STEEPEST = 1e5;

/** The kernel `tiltedMass` as a routine. Its slopes follow from the mass and the integrand's height at each end. */
function tiltedMassOf(power: number) {
  const emit = (args: Tile) => {
    const out = args.program.tile(args.rows / ARGUMENTS);
    args.program.emit("tiltedMass", out.at, args.at, out.rows, power);
    return out;
  };
  const slopes = (graph: Graph, mass: Node) => {
    const { linear, chain, over, exp, above } = algebraOf(graph);
    const [mean, spread, rate, pivot, from, to] = mass.args;
    const tilt = linear([rate], [-1], power);
    const [low, high] = [from, to].map((end) => {
      const standard = over(graph.minus(end, mean), spread);
      const terms = [end, chain(rate, graph.minus(end, pivot)), chain(standard, standard)];
      const height = over(exp(linear(terms, [power, -1, -0.5], -LOG_ROOT_TWO_PI)), spread);
      return { standard, height: chain(above(to, from), height) };
    });
    const onMean = linear([chain(tilt, mass), low.height, high.height], [1, 1, -1]);
    const edges = [low, high].map(({ standard, height }) => chain(standard, height));
    const moment = [chain(graph.minus(mean, pivot), mass), chain(chain(spread, spread), onMean)];
    const reach = chain(spread, tilt);
    const counts = above(graph.constant(STEEPEST ** 2), chain(reach, reach));
    return [
      ...[
        onMean,
        linear([chain(reach, onMean), ...edges], [1, 1, -1]),
        linear(moment, [-1, -1]),
      ].map((slope) => chain(counts, slope)),
      chain(rate, mass),
      linear([low.height], [-1]),
      high.height,
    ];
  };
  return Object.assign(emit, { slopes });
}

const TILTED_MASSES = [0, 1].map(tiltedMassOf);

function tiltedMass(tracer: Tracer, args: Address, rows: number, power: number): Node[] {
  const nodes = tracer.read(args, ARGUMENTS * rows);
  return Array.from({ length: rows }, (_, row) =>
    tracer.graph.call(
      TILTED_MASSES[power],
      nodes.filter((_, at) => at % rows === row),
    ),
  );
}

/** The value, and its slope in each row of the bridges. */
export function withSlopes(
  between: (bridges: Bridges) => Tile,
  bridges: Bridges,
): { value: Tile; slopes: Omit<Bridges, "largest"> } {
  const given = PARTS.flatMap((key) => (bridges[key] ? [[key, bridges[key]] as const] : []));
  const inputs = Tile.stack(given.map(([, tile]) => tile));
  const parted = (rows: Tile) => {
    let next = 0;
    const parts = given.map(([key, tile]) => [key, rows.slice(next, (next += tile.rows))]);
    return { ...bridges, ...Object.fromEntries(parts) } as Bridges;
  };
  const tracer = new Tracer(inputs.program.assets, { tiltedMass });
  const [root] = tracer.read(between(parted(tracer.input(inputs.rows))).at, 1);
  const tape = new Tape(tracer.graph, [root, ...gradientOf(tracer.graph, root, inputs.rows)]);
  const rows = tape.emit(inputs, (routine, args) => (routine as (args: Tile) => Tile)(args));
  return { value: rows.row(0), slopes: parted(rows.slice(1)) };
}
