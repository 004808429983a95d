import { Button, makeStyles } from "@fluentui/react-components";
import { Fragment, useState } from "react";
import { formatMethod } from "../../functions/options/method-options";
import type { ComparisonRow } from "../../src/plans/requests";
import { sameSettings } from "../method/draft";
import type { Applying } from "../settings/applying";
import { useAnswers } from "../shared/answers";
import { Hint, List, Notice, Row, Working, TERMS } from "../shared/layout";
import { ratio, scientific, toError } from "../shared/text";
import { adopt, byEfficiency, sharedByRows } from "./adopt";
import type { Question } from "./subject";

const useStyles = makeStyles({
  figures: {
    ...TERMS,
    gridTemplate: "auto auto / minmax(max-content, 1.6fr) 1fr 1fr 0.7fr",
    gridAutoFlow: "column",
    columnGap: "6px",
    whiteSpace: "nowrap",
  },
});

export function Comparison({ question, applying }: { question: Question; applying: Applying }) {
  // Asked this way, using a row does not change the question and run them all again.
  const settings = sharedByRows(question.settings);
  const [answer] = useAnswers<"compare">([{ kind: "compare", ...question, settings }]);
  if (answer.error) return <Notice intent="warning">{answer.error}</Notice>;
  return (
    <>
      <Hint>
        On equal points, the most efficient first. Gain is plain Monte Carlo's variance over the
        method's. “Use” makes it the whole workbook's method.
      </Hint>
      <Working label="Running each method" on={[answer]} />
      <List aria-label="Methods" aria-busy={!answer.result}>
        {byEfficiency(answer.result?.rows ?? []).map((row) => (
          <Item key={formatMethod(row.choice)} row={row} question={question} applying={applying} />
        ))}
      </List>
    </>
  );
}

function Item(props: { row: ComparisonRow; question: Question; applying: Applying }) {
  const { row, question, applying } = props;
  const styles = useStyles();
  const [pressed, setPressed] = useState(false);
  const name = formatMethod(row.choice);
  const { settings, overridden } = adopt(row, question);
  const inUse = sameSettings(settings, question.settings ?? {});
  const kept = formatMethod(overridden);
  const figures = {
    Price: toError(row.price, row.se),
    "Std. error": row.se === null ? "–" : scientific(row.se),
    Gain: row.reduction === null ? "–" : `${ratio(row.reduction)}×`,
    Time: `${row.seconds.toFixed(row.seconds < 10 ? 2 : 0)} s`,
  };

  function use() {
    setPressed(true);
    void applying.apply(settings);
  }

  return (
    <li>
      <Row>
        <b>{name}</b>
        <Button
          size="small"
          aria-label={`${inUse ? "In use" : "Use this method"}: ${name}`}
          disabledFocusable={inUse || applying.busy}
          onClick={use}
        >
          {inUse ? "In use" : "Use"}
        </Button>
      </Row>
      <dl className={styles.figures}>
        {Object.entries(figures).map(([label, figure]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{figure}</dd>
          </Fragment>
        ))}
      </dl>
      {row.warnings.length > 0 && <Hint>{row.warnings.join(" ")}</Hint>}
      {pressed && inUse && kept && (
        <Notice intent="warning">
          This cell's formula says {kept}, which beats the workbook's settings.
        </Notice>
      )}
    </li>
  );
}
