/** Unrolling a long script takes seconds, so the diagram is worked out off Excel's thread. */
import type { Answer } from "../shared/answers";
import { messageOf } from "../shared/text";
import { type Diagram, diagramOf, type Sketch } from "./diagram";

function answer(sketch: Sketch): Answer<Diagram> {
  try {
    return { result: diagramOf(sketch), progress: 1 };
  } catch (error) {
    return { error: messageOf(error), progress: 1 };
  }
}

self.onmessage = ({ data }: MessageEvent<Sketch>) => self.postMessage(answer(data));
