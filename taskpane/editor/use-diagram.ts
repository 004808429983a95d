import { useEffect, useRef, useState } from "react";
import type { Answer } from "../shared/answers";
import type { Diagram, Sketch } from "./diagram";

const spawn = () =>
  new Worker(
    /* webpackChunkName: "editor-worker" */ new URL("./diagram-worker.ts", import.meta.url),
  );

/** The diagram of this sketch and never of an earlier one, whose work is stopped. */
export function useDiagram(sketch: Sketch | undefined): Answer<Diagram> {
  const key = JSON.stringify(sketch);
  const [heard, setHeard] = useState<{ key: string; answer: Answer<Diagram> }>();
  const idle = useRef<Worker>(undefined);

  useEffect(() => {
    if (!sketch) return;
    const worker = idle.current ?? spawn();
    let answered = false;
    idle.current = undefined;
    worker.onmessage = ({ data }: MessageEvent<Answer<Diagram>>) => {
      [idle.current, answered] = [worker, true];
      setHeard({ key, answer: data });
    };
    worker.onerror = (event) => {
      event.preventDefault();
      const error = `The diagram could not be drawn: ${event.message || "its code did not load"}.`;
      setHeard({ key, answer: { error, progress: 1 } });
    };
    worker.postMessage(sketch);
    return () => {
      if (!answered) worker.terminate();
    };
  }, [key]);
  useEffect(() => () => idle.current?.terminate(), []);

  return heard && heard.key === key ? heard.answer : { progress: 0 };
}
