/** Shares the page's thread. Excel restarts an add-in that keeps it for five seconds. */

const SLICE_MS = 8;

let waiting: (() => void)[] = [];
let next = 0;
/** When the present slice ends. Null between slices. */
let deadline: number | null = null;
let serving = false;
let channel: MessageChannel | undefined;

function endSlice(): void {
  deadline = null;
  if (next < waiting.length) serveNext();
}

function beginSlice(): number {
  if (typeof setImmediate === "function") {
    setImmediate(endSlice);
  } else {
    // Not a timer: browsers slow those to one a second in a hidden page, as ours mostly is.
    channel ??= new MessageChannel();
    channel.port1.onmessage = endSlice;
    channel.port2.postMessage(null);
  }
  return performance.now() + SLICE_MS;
}

function serveNext(): void {
  deadline ??= beginSlice();
  serving = next < waiting.length && performance.now() < deadline;
  if (serving) {
    waiting[next++]();
    // Queued behind the caller just woken, so the clock is next read after its work.
    void Promise.resolve().then(serveNext);
  } else {
    waiting = waiting.slice(next);
    next = 0;
  }
}

/**
 * Await this before each of many short pieces of work. Callers go on one by one, in the order they
 * came: at once while the slice lasts, and otherwise after the page has had its turn.
 */
export function turn(): Promise<void> {
  return new Promise((resolve) => {
    waiting.push(resolve);
    if (serving || (deadline !== null && performance.now() >= deadline)) return;
    serving = true;
    void Promise.resolve().then(serveNext);
  });
}
