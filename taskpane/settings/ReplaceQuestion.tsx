import { Button } from "@fluentui/react-components";
import type { SettingsProblem } from "../../functions/session";
import { Heading, Hint, Row } from "../shared/layout";

const QUESTION = "Replace the saved settings?";
const LOSSES: Record<SettingsProblem["kind"], string> = {
  damaged: "The workbook's saved settings are damaged.",
  newer: "A newer version of the add-in saved this workbook's settings, and can still use them.",
  unreadable: "The workbook's saved settings could not be read, but may be intact.",
};

interface Props {
  readonly problem: SettingsProblem;
  onAnswer(replace: boolean): void;
}

/** Settings that cannot be used are overwritten only after this question. */
export function ReplaceQuestion({ problem, onAnswer }: Props) {
  return (
    <div
      role="alertdialog"
      aria-label={QUESTION}
      aria-describedby="replace-loss"
      style={{ display: "grid", gap: 8 }}
      onKeyDown={({ key }) => key === "Escape" && onAnswer(false)}
    >
      <Heading>{QUESTION}</Heading>
      <div id="replace-loss">
        <Hint>
          {LOSSES[problem.kind]} Replacing them with this form cannot be undone, and prices may
          change.
        </Hint>
      </div>
      <Row>
        <Button autoFocus onClick={() => onAnswer(false)}>
          Keep them
        </Button>
        <Button appearance="primary" onClick={() => onAnswer(true)}>
          Replace
        </Button>
      </Row>
    </div>
  );
}
