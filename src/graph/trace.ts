/** Turns operations on tiles into a graph, so that a payoff written with them has a reverse mode too. */
import type { Assets } from "../api/work";
import { Arena } from "../kernels/arena";
import { Program } from "../kernels/program";
import type { Address, Buffer, Kernels } from "../kernels/signatures";
import { OPERATIONS, ROW_BYTES, type Tile } from "../kernels/tile";
import { Graph } from "./graph";
import type { Node, Op } from "./ops";

/** What a kernel that is no plain operation becomes, given the nodes of its arguments' rows. */
export type Traced = (tracer: Tracer, ...args: never[]) => Node[];

export class Tracer extends Program {
  readonly graph = new Graph();
  private readonly memory: Arena;
  private readonly nodes = new Map<Buffer, Node[]>();
  private inputs = 0;

  constructor(
    assets: Assets,
    private readonly others: Partial<Record<keyof Kernels, Traced>>,
  ) {
    const arena = new Arena(assets.kernels);
    super(assets, arena, () => undefined);
    this.memory = arena;
  }

  /** The graph's next inputs. */
  override input(rows: number): Tile {
    const tile = this.tile(rows);
    this.write(
      tile.at,
      Array.from({ length: rows }, () => this.graph.logPrice(this.inputs++)),
    );
    return tile;
  }

  /** A stride of 0 repeats one row. */
  read(at: Address, rows: number, stride = ROW_BYTES): Node[] {
    return Array.from({ length: rows }, (_, row) =>
      typeof at === "number"
        ? this.graph.constant(this.memory.doubles[at / 8])
        : (this.nodes.get(at.buffer) as Node[])[(at.offset + row * stride) / ROW_BYTES],
    );
  }

  override emit<K extends keyof Kernels>(kernel: K, ...args: Parameters<Kernels[K]>): void {
    const [out, ...rest] = args as Address[];
    const traced = this.others[kernel] ?? PLAIN[kernel];
    if (!traced) throw new Error(`The kernel ${kernel} has no reverse mode.`);
    this.write(out, traced(this, ...(rest as never[])));
  }

  numbers(table: number, count: number): Float64Array {
    return this.memory.doubles.slice(table / 8, table / 8 + count);
  }

  integers(table: number, count: number): number[] {
    return Array.from(this.memory.words.subarray(table / 4, table / 4 + count), (word) => word | 0);
  }

  private write(at: Address, rows: readonly Node[]): void {
    if (typeof at === "number") throw new Error("A traced result needs a tile of its own.");
    const held = this.nodes.get(at.buffer) ?? [];
    rows.forEach((node, row) => (held[at.offset / ROW_BYTES + row] = node));
    this.nodes.set(at.buffer, held);
  }
}

function operated(graph: Graph, code: number, a: Node, b: Node): Node {
  const operation = OPERATIONS[code];
  if (operation === "plus" || operation === "minus") return graph[operation](a, b);
  return graph.written(operation, a, b);
}

function mapped(op: Op): Traced {
  return (tracer, x: Address, rows: number) =>
    tracer.read(x, rows).map((node) => tracer.graph.written(op, node));
}

const PLAIN: Partial<Record<keyof Kernels, Traced>> = {
  expRows: mapped("exp"),
  logRows: mapped("log"),
  cdfRows: mapped("cdf"),
  copyRows: (tracer, x: Address, rows: number) => tracer.read(x, rows),
  gatherRows(tracer, x: Address, table: number, rows: number) {
    const from = tracer.integers(table, rows);
    const source = tracer.read(x, from.reduce((most, row) => Math.max(most, row), 0) + 1);
    return from.map((row) => source[row] ?? tracer.graph.zero);
  },
  affineRows(tracer, x: Address, stride: number, scales: number, shifts: number, rows: number) {
    const [by, plus] = [scales, shifts].map((table) => tracer.numbers(table, rows));
    return tracer.read(x, rows, stride).map((node, k) => tracer.graph.affine(node, by[k], plus[k]));
  },
  combineRows(tracer, a: Address, b: Address, stride: number, code: number, rows: number) {
    const others = tracer.read(b, rows, stride);
    return tracer.read(a, rows).map((node, k) => operated(tracer.graph, code, node, others[k]));
  },
  foldRows: (tracer, x: Address, code: number, rows: number) => [
    tracer.read(x, rows).reduce((a, b) => operated(tracer.graph, code, a, b)),
  ],
  multiply(tracer, x: Address, addend: Address, _, matrix: number, rows: number, columns: number) {
    const { graph } = tracer;
    const terms = tracer.read(x, columns);
    const starts = addend ? tracer.read(addend, rows) : Array<Node>(rows).fill(graph.zero);
    return starts.map((start, row) =>
      graph.plus(start, graph.linear(terms, tracer.numbers(matrix + 8 * row * columns, columns))),
    );
  },
  walk(tracer, x: Address, drifts: number, scales: number, width: number, rows: number) {
    const { graph } = tracer;
    const [plus, by] = [drifts, scales].map((table) => tracer.numbers(table, rows));
    const sums = tracer.read(x, rows);
    sums.forEach((step, k) => {
      sums[k] = graph.linear([sums[k - width] ?? graph.zero, step], [1, by[k]], plus[k]);
    });
    return sums;
  },
};
