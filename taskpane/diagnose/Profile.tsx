import type { Method } from "../../src/api/method";
import type { Request } from "../../src/plans/requests";
import { useAnswers } from "../shared/answers";
import { Hint, Notice, Working } from "../shared/layout";
import { count, percent } from "../shared/text";
import { Chart } from "./Chart";
import { PLAIN } from "./Convergence";
import type { Line } from "./plot";
import type { Question } from "./subject";

const USUAL: readonly Method["path"][] = ["standard", "bridge", "pca", "lt"];
/** The profile belongs to the payoff and the construction. A small run is enough to draw it. */
const SKETCH = { ...PLAIN, sampler: "sobol", points: 1024, replicates: 8 } as const;

export function Profile({ question }: { question: Question }) {
  const own = question.method?.path ?? question.settings?.path ?? "auto";
  const paths = own === "auto" || USUAL.includes(own) ? USUAL : [...USUAL, own];
  const answers = useAnswers(
    paths.map((path): Request<"dimension"> => ({
      kind: "dimension",
      parts: ["profile"],
      ...question,
      method: { ...question.method, ...SKETCH, path },
    })),
  );
  const lines = answers.flatMap(({ result }, look): Line[] => {
    const profile = result?.variance.value ? (result.profile ?? []) : [];
    const points = profile.map(({ inputs, value }) => [inputs, value] as const);
    return points.length > 0 ? [{ name: paths[look], look, points }] : [];
  });
  const flat = answers.some(({ result }) => result?.variance.value === 0);
  if (lines.some(({ points }) => points.length === 1))
    return <Hint>The trade has a single dimension, so every construction is the same.</Hint>;
  return (
    <>
      {lines.length > 0 && (
        <>
          <Chart
            plot={{ lines, xLabel: "First dimensions", y: "share" }}
            label="Share of the payoff's variance by number of dimensions"
            start={2}
            caption={(x) =>
              `Variance on the first ${x === 1 ? "dimension" : `${count(x)} dimensions`}`
            }
            value={(share) => percent(share, share > 0.99 ? 2 : 1)}
          />
          <Hint>
            The sooner a line reaches 100%, the better the construction suits the payoff. Estimated
            from {count(SKETCH.points)} × {SKETCH.replicates} points, without smoothing.
          </Hint>
        </>
      )}
      {flat && lines.length === 0 && <Hint>The payoff has no variance to share out.</Hint>}
      <Working label="Analysing each construction" on={answers} />
      {answers.map(
        ({ error }, index) =>
          error && (
            <Notice key={paths[index]} intent="info" title={`No line for ${paths[index]}.`}>
              {error}
            </Notice>
          ),
      )}
    </>
  );
}
