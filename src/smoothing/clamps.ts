/** Tests of sums whose terms have floors and caps, such as a TARN's gains or a cliquet's returns. */
import { isAffine } from "../graph/arithmetic";
import { isConstant, TIE, type Node } from "../graph/ops";
import type { Combination } from "../graph/walk";
import type { Along } from "./along";
import { ROOT } from "./exponentials";
import { reachOf } from "./interpolation";
import { beyond, type Region } from "./lift";
import { clampedCrossingOf } from "./routines";

/** shift + min(max(scale·core, floor), cap), where the core is an exponential in t. */
interface Clamp {
  readonly core: Node;
  readonly scale: number;
  readonly shift: number;
  readonly floor: number;
  readonly cap: number;
}

const DEEPEST = 6;

function scaled({ core, scale, shift, floor, cap }: Clamp, by: number, plus = 0): Clamp {
  const [low, high] = by > 0 ? [floor, cap] : [cap, floor];
  return { core, scale: by * scale, shift: by * shift + plus, floor: by * low, cap: by * high };
}

export class Clamps {
  /** The last root in t and in −t. A running sum's next root is near it. */
  private readonly latest = new Map<number, Node>();

  constructor(private readonly along: Along) {}

  /** Where the sum is positive, if all its terms move one way. */
  positiveRegion({ parts, shift }: Combination): Region<Node> | undefined {
    const { along } = this;
    const { graph } = along;
    const still = [...parts].filter(([part]) => along.isStill(part));
    const clamps: Clamp[] = [];
    for (const [part, weight] of parts) {
      if (along.isStill(part)) continue;
      const clamp = this.clampOf(part, 0);
      if (!clamp) return undefined;
      clamps.push(scaled(clamp, weight));
    }
    const sides = new Set(clamps.map(({ core, scale }) => Math.sign(scale * along.rate(core))));
    if (sides.size !== 1 || !along.affords(clamps.length, ROOT.cost)) return undefined;

    // Where every term is at a floor or a cap, what is still decides the test.
    along.grazes ||= still.length > 0;
    const [side] = sides;
    const shifts = [shift, ...clamps.map((clamp) => clamp.shift)];
    // Caps that add up to the level exactly make a tie on many paths, and a tie is not above it.
    const constant = shifts.reduce((total, each) => total + each - TIE * Math.abs(each), 0);
    const cash = graph.linear(
      still.map(([part]) => part),
      still.map(([, weight]) => weight),
      constant,
    );
    const slopes = clamps.map(({ core }) => side * along.rate(core));
    const terms = Float64Array.from(clamps.flatMap(({ floor, cap }, k) => [slopes[k], floor, cap]));
    const amounts = clamps.map(({ core, scale }) => graph.affine(core, scale));
    const guess = this.latest.get(side) ?? graph.zero;
    const root = graph.call(clampedCrossingOf(terms, reachOf(slopes)), [guess, cash, ...amounts]);
    this.latest.set(side, root);
    return beyond(graph.affine(root, side), side);
  }

  private clampOf(node: Node, depth: number): Clamp | undefined {
    const { op, args, weights, value } = node;
    if (this.along.isExponential(node) && node.low >= 0)
      return { core: node, scale: 1, shift: 0, floor: -Infinity, cap: Infinity };
    const bounded = (op === "max" || op === "min") && isConstant(args[1]);
    const inner =
      depth < DEEPEST && (bounded || isAffine(node)) && this.clampOf(args[0], depth + 1);
    if (!inner) return undefined;
    if (!bounded) return scaled(inner, weights[0], value);
    const level = args[1].value - inner.shift;
    return { ...inner, floor: Math[op](inner.floor, level), cap: Math[op](inner.cap, level) };
  }
}
