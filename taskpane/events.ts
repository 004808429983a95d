/** Every event of Excel's that the pane listens to. */
import { useSyncExternalStore } from "react";
import { run } from "./excel";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 30_000;

/** Returns the way to stop listening. */
type Subscribe = (listener: () => void) => () => void;

/**
 * Registers one handler with Office when it is first needed, for the life of the page. Excel may
 * refuse, as it does while a cell is being edited, and is then asked again.
 */
function officeEvent(register: (notify: () => void) => Promise<unknown>): Subscribe {
  const listeners = new Set<() => void>();
  const notify = () => listeners.forEach((listener) => listener());
  let asked = false;

  async function ask(): Promise<void> {
    for (let delay = FIRST_RETRY_MS; ; delay = Math.min(2 * delay, LONGEST_RETRY_MS)) {
      try {
        await register(notify);
        // The event may have happened while Excel was refusing.
        return delay > FIRST_RETRY_MS ? notify() : undefined;
      } catch {
        await new Promise((wake) => setTimeout(wake, delay));
      }
    }
  }

  return (listener) => {
    if (!asked) void ask();
    asked = true;
    listeners.add(listener);
    return () => void listeners.delete(listener);
  };
}

export const onSelectionChanged = officeEvent(
  (notify) =>
    new Promise((resolve, reject) =>
      Office.context.document.addHandlerAsync(
        Office.EventType.DocumentSelectionChanged,
        notify,
        ({ error }) => (error ? reject(error) : resolve(null)),
      ),
    ),
);

/** Cells have been edited, cleared or moved, or a sheet has gone. */
export const onWorkbookChanged = officeEvent((notify) =>
  run(async (context) => {
    const { onChanged, onDeleted } = context.workbook.worksheets;
    for (const event of [onChanged, onDeleted]) event.add(async () => notify());
    await context.sync();
  }),
);

let visibility: string | undefined;

const onVisibilityChanged = officeEvent(async (notify) => {
  // Office.js gives the first mode here, though its types do not say so.
  const { addin } = (await Office.onReady()) as { addin?: { visibilityMode?: string } };
  visibility ??= addin?.visibilityMode;
  notify();
  await Office.addin.onVisibilityModeChanged(({ visibilityMode }) => {
    visibility = visibilityMode;
    notify();
  });
});

/** A pane in use is open, whatever Excel has or has not said of it. */
function onShownOrHidden(listener: () => void): () => void {
  const inUse = () => {
    visibility = Office.VisibilityMode.taskpane;
    listener();
  };
  const stop = onVisibilityChanged(listener);
  window.addEventListener("pointerdown", inUse);
  window.addEventListener("keydown", inUse);
  return () => {
    stop();
    window.removeEventListener("pointerdown", inUse);
    window.removeEventListener("keydown", inUse);
  };
}

/** The page runs on while the pane is closed, since the cells need it. */
export function usePaneOpen(): boolean {
  return useSyncExternalStore(onShownOrHidden, () => visibility !== Office.VisibilityMode.hidden);
}
