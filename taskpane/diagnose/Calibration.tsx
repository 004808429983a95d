import { Fragment } from "react";
import { useAnswers } from "../shared/answers";
import { Facts, Heading, Notice, Working } from "../shared/layout";
import { significant } from "../shared/text";
import { Warnings } from "./Reading";
import { Smile } from "./Smiles";
import type { CalibrationSubject } from "./subject";

/** A CALIBRATE cell's parameters, and its fit against the quotes. */
export function Calibration({ subject }: { subject: CalibrationSubject }) {
  const { request, context, warnings } = subject;
  const [answer] = useAnswers<"calibrate">([request]);
  if (answer.error) return <Notice intent="error">{answer.error}</Notice>;
  if (!answer.result) return <Working label="Calibrating" on={[answer]} />;
  const parameters = Object.entries(answer.result.vol).filter(([, v]) => typeof v === "number");
  return (
    <>
      <Warnings warnings={[...warnings, ...answer.result.warnings]} />
      {parameters.length > 0 && (
        <>
          <Heading>The fitted parameters</Heading>
          <Facts>
            {parameters.map(([name, value]) => (
              <Fragment key={name}>
                <dt>{name}</dt>
                <dd>{significant(value, 5)}</dd>
              </Fragment>
            ))}
          </Facts>
        </>
      )}
      <Heading>The fit against the quotes</Heading>
      <Smile request={request} result={answer.result} context={context} />
    </>
  );
}
