/** Whether a direction crosses every jump of a graph. One that it runs along is left a jump in the other inputs. */
import type { Graph } from "../graph/graph";
import { isJump, type Node } from "../graph/ops";
import { needed } from "../graph/walk";
import { Along, type Direction } from "./along";
import { Zones } from "./zones";

export function crossesEveryJump(
  graph: Graph,
  roots: readonly Node[],
  direction: Direction,
  assets: number,
): boolean {
  const along = new Along(graph, direction, assets);
  const zones = new Zones(along);
  for (const jump of needed(graph, roots).filter(isJump)) {
    if (along.isStill(jump)) return false;
    if (jump.flag) zones.of(jump);
  }
  return !along.grazes;
}
