import { useState } from "react";
import { Notice } from "../shared/layout";
import { messageOf } from "../shared/text";

export interface Outcome {
  readonly intent: "success" | "warning" | "error";
  readonly title?: string;
  readonly text: string;
}

/** Runs one call to Excel at a time. Its notice lasts until `subject`, which it is about, changes. */
export function useAction(subject: unknown) {
  const [busy, setBusy] = useState(false);
  const [last, setLast] = useState<Outcome & { subject: unknown }>();

  async function act(failure: string, action: () => Promise<Outcome | undefined>): Promise<void> {
    setBusy(true);
    setLast(undefined);
    const outcome = await action().catch((error): Outcome => ({
      intent: "error",
      title: failure,
      text: messageOf(error),
    }));
    setLast(outcome && { ...outcome, subject });
    setBusy(false);
  }

  const notice = last && last.subject === subject && (
    <Notice intent={last.intent} title={last.title}>
      {last.text}
    </Notice>
  );
  return { busy, act, notice };
}
