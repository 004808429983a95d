const actionsBySignal = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Returns the function that withdraws `action`. A signal gets one listener however many calls
 * share it: Node warns of a leak at the eleventh, and checks each new one against all the rest.
 */
export function onAbort(signal: AbortSignal, action: () => void): () => void {
  const known = actionsBySignal.get(signal);
  const actions = known ?? new Set();
  if (!known) {
    actionsBySignal.set(signal, actions);
    signal.addEventListener("abort", () => actions.forEach((each) => each()), { once: true });
  }
  actions.add(action);
  return () => actions.delete(action);
}
