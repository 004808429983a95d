import { useEffect, useState } from "react";
import { getSession } from "../../functions/session";
import type { Request, RequestKind, Results } from "../../src/plans/requests";
import { messageOf } from "./text";

export interface Answer<Result> {
  readonly result?: Result;
  readonly error?: string;
  /** From 0 to 1, which it is once there is a result or an error. */
  readonly progress: number;
}

const WAITING = { progress: 0 };
/** A bar has no use for finer steps, and each one is a render. */
const PROGRESS_STEP = 0.02;

/**
 * Asks the workers, and gives an answer for each request. The work is cancelled when the requests
 * change or the component goes, and an answer to earlier requests is never returned.
 */
export function useAnswers<K extends RequestKind>(
  requests: readonly Request<K>[],
): Answer<Results[K]>[] {
  const key = JSON.stringify(requests);
  const [heard, setHeard] = useState({ key, answers: {} as Record<number, Answer<Results[K]>> });

  useEffect(() => {
    const asking = new AbortController();
    const { signal } = asking;
    setHeard({ key, answers: {} });
    requests.forEach((request, index) => {
      let shown = 0;
      const tell = (answer: Answer<Results[K]>) => {
        shown = answer.progress;
        if (signal.aborted) return;
        setHeard(({ answers }) => ({ key, answers: { ...answers, [index]: answer } }));
      };
      const onProgress = (progress: number) => {
        if (progress < 1 && progress - shown >= PROGRESS_STEP) tell({ progress });
      };
      getSession()
        .runtime.submit(request, { signal, onProgress })
        .then(
          (result) => tell({ result, progress: 1 }),
          (error) => tell({ error: messageOf(error), progress: 1 }),
        );
    });
    return () => asking.abort();
  }, [key]);

  return requests.map((_, index) => (heard.key === key && heard.answers[index]) || WAITING);
}
