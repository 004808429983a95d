/** Runs the batch of actions that one `context.sync()` sends, against plain objects. */
import { ExcelError, unsupported } from "./wire";

/** Members have the names they have on the wire: `GetRange`, `NumberFormat`. */
export type HostObject = { readonly kind: string } & Record<string, unknown>;

export interface ObjectModel {
  readonly workbook: HostObject;
  /** Objects that office.js creates by the name of their type. */
  readonly creatable: Readonly<Record<string, HostObject>>;
  /** The object that gave this `_ReferenceId` in an earlier batch. */
  byReference(id: string): HostObject;
}

interface Step {
  readonly Id: number;
  readonly Name: string;
  readonly ArgumentInfo?: { readonly Arguments?: unknown[] };
}

interface ObjectPath extends Step {
  readonly ObjectPathType: number;
  readonly ParentObjectPathId: number;
}

interface Action extends Step {
  readonly ActionType: number;
  readonly ObjectPathId: number;
  readonly QueryInfo?: { readonly Select?: string[] };
}

export interface Batch {
  readonly Actions: readonly Action[];
  readonly ObjectPaths: Readonly<Record<number, ObjectPath>>;
}

const PATH = { root: 1, created: 2, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };

function get(object: HostObject, name: string): unknown {
  const value = object[name];
  if (value === undefined) throw unsupported(`${object.kind}.${name}`);
  return value;
}

function set(object: HostObject, { Name, ArgumentInfo }: Step): void {
  if (!Object.getOwnPropertyDescriptor(object, Name)?.set)
    throw unsupported(`setting ${object.kind}.${Name}`);
  object[Name] = ArgumentInfo?.Arguments?.[0];
}

function call(object: HostObject, name: string, { ArgumentInfo }: Step): unknown {
  return (get(object, name) as (...args: unknown[]) => unknown)(...(ArgumentInfo?.Arguments ?? []));
}

/** What lets office.js find the object again in a later batch. */
function identity({ Id, _ReferenceId }: HostObject): object {
  return { Id, _ReferenceId };
}

function query(object: HostObject, names: readonly string[] = []): object {
  if (names.length === 0 || names.includes("*"))
    throw unsupported(`loading every property of ${object.kind}`);
  if (object.Items) return { _Items: (object.Items as HostObject[]).map((i) => query(i, names)) };
  const wireNames = names.map((name) => name[0].toUpperCase() + name.slice(1));
  return { ...identity(object), ...Object.fromEntries(wireNames.map((n) => [n, get(object, n)])) };
}

export function runBatch({ Actions, ObjectPaths }: Batch, model: ObjectModel): object {
  // Resolving a path twice would repeat its effect, such as adding a sheet.
  const resolved = new Map<number, HostObject>();
  function objectAt(id: number): HostObject {
    const object = resolved.get(id) ?? (follow(ObjectPaths[id]) as HostObject);
    resolved.set(id, object);
    return object;
  }

  function follow(path: ObjectPath): unknown {
    switch (path.ObjectPathType) {
      case PATH.root:
        return model.workbook;
      case PATH.created:
        return get({ kind: "new", ...model.creatable }, path.Name);
      case PATH.method:
        return call(objectAt(path.ParentObjectPathId), path.Name, path);
      case PATH.property:
        return get(objectAt(path.ParentObjectPathId), path.Name);
      case PATH.indexer:
        return call(objectAt(path.ParentObjectPathId), "GetItem", path);
      case PATH.reference:
        return model.byReference(path.Name);
      default:
        throw unsupported(`object paths of type ${path.ObjectPathType}`);
    }
  }

  function perform(action: Action): unknown {
    switch (action.ActionType) {
      case ACTION.instantiate:
        return identity(objectAt(action.ObjectPathId));
      case ACTION.query:
        return query(objectAt(action.ObjectPathId), action.QueryInfo?.Select);
      case ACTION.method:
        return call(objectAt(action.ObjectPathId), action.Name, action);
      case ACTION.set:
        return set(objectAt(action.ObjectPathId), action);
      default:
        throw unsupported(`actions of type ${action.ActionType}`);
    }
  }

  const Results: object[] = [];
  const TraceIds: number[] = [];
  for (const [ActionIndex, action] of Actions.entries()) {
    try {
      // office.js adds an event's handler when its trace has a result.
      const traced = action.ActionType === ACTION.trace;
      if (traced) TraceIds.push(action.Id);
      Results.push({ ActionId: action.Id, Value: traced ? null : perform(action) });
    } catch (error) {
      if (!(error instanceof ExcelError)) console.error(error);
      const Code = error instanceof ExcelError ? error.code : "GeneralException";
      const refusal = { Code, Message: (error as Error).message, ActionIndex };
      return { Error: refusal, ProcessedResults: { Results }, TraceIds };
    }
  }
  return { Results, TraceIds };
}
