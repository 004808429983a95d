import { DEFAULT_METHOD, type Method } from "../../src/api/method";
import type { ConvergenceResult } from "../../src/plans/requests";
import { useAnswers } from "../shared/answers";
import { Hint, Notice, Working } from "../shared/layout";
import { count, ratio, scientific } from "../shared/text";
import { Chart } from "./Chart";
import type { Line } from "./plot";
import type { Question } from "./subject";

/** Beats whatever the formula or the settings say, but for the budget, the seed and the scheme. */
export const PLAIN: Partial<Method> = {
  path: "standard",
  sampler: "mc",
  scramble: "owen",
  lss: "off",
  qmcdims: "all",
  components: "all",
  smoothing: "none",
  control: "none",
  antithetic: false,
  tolerance: "off",
};

/** An error of zero has no place on a logarithmic axis. */
function errorsOf(result: ConvergenceResult): Line["points"] {
  return result.rows.flatMap(({ points, se }) => (se ? [[points, se] as const] : []));
}

export function Convergence({ question }: { question: Question }) {
  const asked = question.method?.points ?? question.settings?.points ?? DEFAULT_METHOD.points;
  // Random points are not rounded up as a net's are, so their line would stop a step short.
  const baseline = { ...PLAIN, points: 2 ** Math.ceil(Math.log2(asked)) };
  const answers = useAnswers<"convergence">([
    { kind: "convergence", ...question },
    { kind: "convergence", ...question, method: { ...question.method, ...baseline } },
  ]);
  const [own, plain] = answers;
  const error = own.error ?? plain.error;
  if (error) return <Notice intent="warning">{error}</Notice>;
  if (!own.result || !plain.result) return <Working label="Doubling the points" on={answers} />;

  const ours = errorsOf(own.result);
  const theirs = errorsOf(plain.result);
  const last = ours.at(-1);
  if (!last)
    return (
      <Hint>
        {own.result.rows.some(({ se }) => se === null)
          ? "Without scrambled replicates there is no standard error to plot."
          : "Every replicate gives the same price, so there is no error to plot."}
      </Hint>
    );
  const [points, se] = ours.findLast(([n]) => theirs.some(([m]) => m === n)) ?? last;
  const plainSe = theirs.find(([n]) => n === points)?.[1];
  const lines = [
    { name: "This cell's method", look: 0, points: ours },
    { name: "Plain Monte Carlo", look: 1, points: theirs },
  ];
  return (
    <>
      <Chart
        plot={{ lines, xLabel: "Points in each replicate", y: "error" }}
        label="Standard error by number of points"
        start={points}
        caption={(x) => `Standard error at ${count(x)} points`}
        value={scientific}
      />
      {plainSe && (
        <Hint>
          Plain Monte Carlo needs about {ratio((plainSe / se) ** 2)} times as many points for the
          same error.
        </Hint>
      )}
    </>
  );
}
