/** A script's values, which are nodes of a graph, and how lists of them are worked on. */
import { QmcError, shown } from "../api/errors";
import { LIMITS } from "../api/limits";
import type { Graph } from "../graph/graph";
import { isConstant, type Node } from "../graph/ops";
import { errorAt, messageAt, quote, type Place } from "./syntax";

/**
 * A number on every path. Where it could not be worked out, `fault` holds the code of the reason, and
 * `node` something harmless. A fault is an error only once it is paid or tested on a live path.
 */
export interface Scalar {
  readonly node: Node;
  readonly fault: Node;
  readonly unit?: Unit;
}

/** What a value is known to count, where that is time. `units.ts` works it out. */
export interface Unit {
  /**
   * `scaled` is a multiple of years, which may be an amount that accrues. `days` is years times 365.
   * A `gap` is one date less another.
   */
  readonly kind: "years" | "scaled" | "days" | "gap" | "date";
  /** Of a date or a gap: the number that it came from, and whether that was given as it stands. */
  readonly date?: number;
  readonly given?: boolean;
  /** Whether that number is known to be a date, and no amount. */
  readonly sure?: boolean;
  /** A sum that went into it, and that is wrong if it proves to be a date and no amount. */
  readonly slip?: { readonly place: Place; readonly message: string; readonly sure: boolean };
}

/** The first `length` items. A history's array is shared, and grows at each fixing. */
export interface List {
  readonly items: readonly Scalar[];
  readonly length: number;
  readonly growing: boolean;
  /** After a choice between a list and a number: the paths that have the number, in every item. */
  readonly lone?: Node;
}

export type Value = Scalar | List;

/** Notes a fault on the paths where the flag is 1. `what` follows the formula in the message. */
export type Fails = (flag: Node, what: string) => void;

/** The log of a size from which a number may overflow. */
const RISKY_SIZE = 680;
/** Codes count down from here, so that the largest is the fault that was written first. */
const FIRST_CODE = 2 ** 20;

function pastLimit(place: Place): QmcError {
  return errorAt(
    place,
    `the script is past the limit of ${shown(LIMITS.operations)} operations a path. Use fewer fixings, or keep a running total.`,
  );
}

export function isList(value: Value): value is List {
  return "items" in value;
}

export function itemsOf(value: Value): readonly Scalar[] {
  return isList(value) ? value.items.slice(0, value.length) : [value];
}

export function listOf(items: readonly Scalar[]): Value {
  return items.length === 1 ? items[0] : { items, length: items.length, growing: false };
}

/**
 * What is worked out from a history is kept, and extended at the next fixing. So a script that reads
 * the whole history at every fixing still costs one step for each.
 */
export class Values {
  readonly messages = new Map<number, string>();
  private readonly codes = new Map<string, number>();
  private readonly mapped = new Map<Place, { sources: unknown[]; items: Scalar[] }>();
  private readonly scanned = new Map<readonly Scalar[], Map<string, Scan<unknown>>>();
  private operations = 0;
  private usedBefore = 0;
  private pace = 0;

  constructor(readonly graph: Graph) {}

  count(place: Place, operations = 1): void {
    this.operations += operations;
    if (this.used() > LIMITS.operations) throw pastLimit(place);
  }

  /** A script that is heading far past the limit is refused now, and not when it gets there. */
  endFixing(place: Place, left: number): void {
    const used = this.used();
    // The lighter of two fixings, since one alone may be a call date that does much more.
    const [earlier, latest] = [this.pace, used - this.usedBefore];
    [this.pace, this.usedBefore] = [latest, used];
    const ahead = used + left * Math.min(earlier, latest);
    if (used > LIMITS.operations / 20 && ahead > 2 * LIMITS.operations) throw pastLimit(place);
  }

  private used(): number {
    return Math.max(this.operations, this.graph.nodes.length);
  }

  sure(node: Node): Scalar {
    return { node, fault: this.graph.zero };
  }

  constant(value: number): Scalar {
    return this.sure(this.graph.constant(value));
  }

  /** A value that no path can use. */
  failed(message: string): Scalar {
    return { node: this.graph.zero, fault: this.graph.constant(this.codeOf(message)) };
  }

  worst(a: Node, b: Node): Node {
    const { graph } = this;
    return a === graph.zero ? b : b === graph.zero ? a : graph.max(a, b);
  }

  /** The result of an operation, with the faults of its operands and its own. */
  made(
    place: Place,
    operands: readonly Pick<Scalar, "fault">[],
    make: (fails: Fails) => Node,
  ): Scalar {
    const { graph } = this;
    this.count(place);
    let fault = graph.zero;
    for (const operand of operands) fault = this.worst(fault, operand.fault);
    const fails: Fails = (flag, what) => {
      if (flag === graph.zero) return;
      const message = messageAt(place, `${quote(place.source)} ${what}. Guard it with IF.`);
      fault = this.worst(fault, graph.affine(flag, this.codeOf(message)));
    };
    const node = make(fails);
    if (node.size <= RISKY_SIZE) return { node, fault };
    const isFixed = isConstant(node);
    const fits = isFixed
      ? graph.constant(Number(Math.abs(node.value) < 1e300))
      : graph.above(graph.constant(1e300), graph.abs(node));
    fails(graph.not(fits), "is too large a number");
    return { node: fits === graph.zero ? graph.zero : node, fault };
  }

  scalar(place: Place, value: Value, use: string): Scalar {
    if (!isList(value)) return value;
    if (value.length === 1) return value.items[0];
    throw errorAt(
      place,
      `${quote(place.source)} is a list of ${value.length} numbers, and ${use} needs one. Reduce it with SUM, MIN or MAX, or pick an entry with [1].`,
    );
  }

  /** A number that is the same on every path. */
  fixed(place: Place, value: Value, use: string): number {
    const { node, fault } = this.scalar(place, value, use);
    if (!isConstant(node) || !isConstant(fault))
      throw errorAt(place, `${quote(place.source)} depends on the path, and ${use} may not.`);
    if (fault.value) throw new QmcError(this.messages.get(fault.value) ?? "");
    return node.value;
  }

  /** Applies an operation to numbers, or entry by entry to lists of one length. */
  entrywise(place: Place, args: readonly Value[], apply: (operands: Scalar[]) => Scalar): Value {
    const lists = args.filter(isList);
    if (!lists.length) return apply(args as Scalar[]);
    const [{ length }] = lists;
    const odd = lists.find((list) => list.length !== length);
    if (odd)
      throw errorAt(
        place,
        `${quote(place.source)} has lists of ${length} and ${odd.length} numbers. They must have one length.`,
      );
    const growing = lists.some((list) => list.growing);
    const items = growing ? this.kept(place, args) : [];
    for (let k = items.length; k < length; k++)
      items.push(apply(args.map((arg) => (isList(arg) ? arg.items[k] : arg))));
    const flags = lists.flatMap(({ lone }) => lone ?? []);
    const lone = flags.length === lists.length ? this.graph.min(...flags) : undefined;
    return { items, length, growing, lone };
  }

  /** Folds a value's nodes into a state. `key` names the fold, so that a history's can be resumed. */
  scan<State>(
    place: Place,
    value: Value,
    key: string,
    add: (state: State | undefined, nodes: Node[], fails: Fails) => State,
  ): Scan<State> {
    const { items, length, growing } = isList(value)
      ? value
      : { items: [value], length: 1, growing: false };
    if (growing && !this.scanned.has(items)) this.scanned.set(items, new Map());
    const scans = this.scanned.get(items);
    const known = scans?.get(key) as Scan<State> | undefined;
    if (known?.length === length) return known;
    const before = known && known.length < length ? known : undefined;
    const fresh = items.slice(before?.length ?? 0, length);
    this.count(place, fresh.length);
    let state = before?.state;
    const { fault } = this.made(place, before ? [before, ...fresh] : fresh, (fails) => {
      state = add(
        state,
        fresh.map(({ node }) => node),
        fails,
      );
      return this.graph.zero;
    });
    const scan = { state: state as State, fault, length };
    scans?.set(key, scan);
    return scan;
  }

  /** The entries already made at this place, if they were made from the same operands. */
  private kept(place: Place, args: readonly Value[]): Scalar[] {
    const sources = args.flatMap((arg): unknown[] =>
      isList(arg) ? [arg.items] : [arg.node, arg.fault],
    );
    const known = this.mapped.get(place);
    if (known?.sources.every((source, k) => source === sources[k])) return known.items;
    const items: Scalar[] = [];
    this.mapped.set(place, { sources, items });
    return items;
  }

  private codeOf(message: string): number {
    const code = this.codes.get(message) ?? FIRST_CODE - this.codes.size;
    this.codes.set(message, code);
    this.messages.set(code, message);
    return code;
  }
}

export interface Scan<State> {
  readonly state: State;
  readonly fault: Node;
  readonly length: number;
}
