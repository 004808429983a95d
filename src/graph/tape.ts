/** Evaluation: a graph compiled to instructions, which one kernel runs on a tile of paths. */
import { ROW_BYTES, type Tile } from "../kernels/tile";
import type { Graph } from "./graph";
import type { Node, Op } from "./ops";
import { needed } from "./walk";

/** In the order of `Code` in the kernel. A constant, a copy and a `not` are sums. */
const CODES: readonly Op[] = [
  "linear",
  "max",
  "min",
  "times",
  "over",
  "above",
  "logAbove",
  "select",
  "exp",
  "log",
  "sqrt",
  "floor",
  "cdf",
  "chain",
  "equal",
];
const CODE = Object.fromEntries(CODES.map((op, code) => [op, code]));
/** What the slower operations cost, in multiply-adds. The others cost two for each argument. */
const COSTS: Partial<Record<Op, number>> = {
  exp: 14,
  log: 20,
  cdf: 35,
  call: 40,
  over: 6,
  sqrt: 6,
};

function costOf({ op, args, routine }: Node): number {
  const { costEach = 0 } = (routine ?? {}) as { costEach?: number };
  return (COSTS[op] ?? 2 * args.length) + costEach * args.length;
}

/**
 * Records a routine for all its calls at once, and returns a row for each. `args` holds every call's
 * first argument, then every call's second, and so on; `values` holds the calls' own, which rise.
 * A routine that is for one call may instead return a row for each argument, as that call's parts.
 */
export type Routines = (routine: object, args: Tile, values: Float64Array) => Tile;

/** The calls of one routine that are made together. Their results overwrite their arguments. */
interface Batch {
  readonly routine: object;
  readonly values: Float64Array;
  readonly first: number;
  readonly rows: number;
}

/** The instructions up to `end`, which read the numbers from `numbers` on, and then some calls. */
interface Stage {
  readonly end: number;
  readonly numbers: number;
  readonly batches: readonly Batch[];
}

export class Tape {
  /** The cost of a path, in multiply-adds. */
  readonly cost: number;
  private readonly code: Int32Array;
  private readonly numbers: Float64Array;
  private readonly stages: Stage[] = [];
  private readonly registers: number;
  private readonly results: Int32Array;

  constructor(graph: Graph, roots: readonly Node[]) {
    const nodes = needed(graph, roots);
    const writer = new Writer(graph.nodes.length, nodes, roots);
    for (const { work, calls } of stagesOf(graph.nodes.length, nodes)) {
      const numbers = writer.numbers.length;
      for (const node of work) writer.compute(node);
      const batches = Array.from(calls, ([routine, group]) => writer.batch(routine, group));
      this.stages.push({ end: writer.code.length, numbers, batches });
    }
    this.results = Int32Array.from(roots, (root) => writer.register(root));
    this.stages.push({ ...(this.stages.pop() as Stage), end: writer.code.length });
    this.code = Int32Array.from(writer.code);
    this.numbers = Float64Array.from(writer.numbers);
    this.registers = writer.registers;
    this.cost = nodes.reduce((cost, node) => cost + costOf(node), 0);
  }

  /** A row for each root. */
  emit(inputs: Tile, routines?: Routines): Tile {
    const { program } = inputs;
    const file = program.tile(this.registers);
    const [code, numbers] = [program.table(this.code), program.table(this.numbers)];
    let start = 0;
    for (const { end, batches, ...stage } of this.stages) {
      const from = numbers + 8 * stage.numbers;
      program.emit("runTape", file.at, inputs.at, code + 4 * start, code + 4 * end, from);
      start = end;
      for (const { routine, values, first, rows } of batches) {
        const args = file.slice(first, first + rows);
        const results = (routines as Routines)(routine, args, values);
        program.emit("copyRows", args.at, results.at, results.rows);
      }
    }
    // A copy, so that the registers are free for the next tape.
    const out = program.tile(this.results.length);
    program.emit("gatherRows", out.at, file.at, program.table(this.results), out.rows);
    return out;
  }
}

/** Calls are made as early as they can be, so that they gather; all else as late, so that little is held. */
function stagesOf(size: number, nodes: readonly Node[]) {
  const stageOf = new Int32Array(size);
  let last = 0;
  for (const node of nodes) {
    for (const arg of node.args)
      stageOf[node.id] = Math.max(stageOf[node.id], stageOf[arg.id] + Number(arg.op === "call"));
    if (node.op === "call") last = Math.max(last, stageOf[node.id] + 1);
  }
  const latest = new Int32Array(size).fill(last);
  for (let k = nodes.length - 1; k >= 0; k--) {
    const { id, op, args } = nodes[k];
    if (op !== "call") stageOf[id] = latest[id];
    for (const arg of args) latest[arg.id] = Math.min(latest[arg.id], stageOf[id]);
  }
  const stages = Array.from({ length: last + 1 }, () => ({
    work: [] as Node[],
    calls: new Map<object, Node[]>(),
  }));
  for (const node of nodes) {
    const { work, calls } = stages[stageOf[node.id]];
    if (!node.routine) work.push(node);
    else if (!calls.get(node.routine)?.push(node)) calls.set(node.routine, [node]);
  }
  return stages;
}

/** Writes instructions, and gives a register back once its value has been read for the last time. */
class Writer {
  readonly code: number[] = [];
  readonly numbers: number[] = [];
  registers = 0;
  private readonly places: Int32Array;
  private readonly reads: Int32Array;
  private readonly free: number[] = [];

  constructor(size: number, nodes: readonly Node[], roots: readonly Node[]) {
    this.places = new Int32Array(size).fill(-1);
    this.reads = new Int32Array(size);
    for (const node of nodes) for (const arg of node.args) this.reads[arg.id]++;
    for (const root of roots) this.reads[root.id]++;
  }

  compute(node: Node): void {
    const { op, args } = node;
    if (op === "input" || op === "constant") return;
    if (op === "part") return void (this.places[node.id] = this.places[args[0].id] + node.value);
    for (const arg of args) if (arg.op === "constant") this.register(arg);
    const out = (this.places[node.id] = this.free.pop() ?? this.registers++);
    this.write(op === "not" ? "linear" : op, out, args);
    if (op === "not") this.numbers.push(1, -1);
    if (op === "linear") {
      this.numbers.push(node.value);
      for (const weight of node.weights) this.numbers.push(weight);
    }
    for (const arg of args) this.release(arg);
  }

  batch(routine: object, calls: Node[]): Batch {
    calls.sort((a, b) => a.value - b.value);
    const [first, count, width] = [this.registers, calls.length, calls[0].args.length];
    this.registers += count * Math.max(width, 1);
    calls.forEach((call, k) => {
      call.args.forEach((arg, at) => {
        this.copy(first + at * count + k, arg);
        this.release(arg);
      });
      this.places[call.id] = first + k;
    });
    const values = Float64Array.from(calls, (call) => call.value);
    return { routine, values, first, rows: count * width };
  }

  /** Where a node's value is. A constant or an input is put in a register when first asked for. */
  register(node: Node): number {
    if (this.places[node.id] < 0) {
      const out = this.free.pop() ?? this.registers++;
      this.copy(out, node);
      this.places[node.id] = out;
    }
    return this.places[node.id];
  }

  private copy(out: number, node: Node): void {
    if (node.op !== "constant") return this.write("max", out, [node]);
    this.write("linear", out, []);
    this.numbers.push(node.value);
  }

  private write(op: Op, out: number, args: readonly Node[]): void {
    this.code.push(CODE[op] + 16 * args.length, out * ROW_BYTES);
    for (const { id, op, value } of args)
      this.code.push(op === "input" ? value * ROW_BYTES + 1 : this.places[id] * ROW_BYTES);
  }

  private release({ id }: Node): void {
    if (!--this.reads[id] && this.places[id] >= 0) this.free.push(this.places[id]);
  }
}
