import {
  Button,
  Dialog,
  DialogActions,
  DialogBody,
  DialogContent,
  DialogSurface,
  DialogTitle,
} from "@fluentui/react-components";
import type { SettingsProblem } from "../../functions/session";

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
export function ReplaceDialog({ problem, onAnswer }: Props) {
  return (
    <Dialog open modalType="alert" onOpenChange={() => onAnswer(false)}>
      <DialogSurface>
        <DialogBody>
          <DialogTitle>Replace the saved settings?</DialogTitle>
          <DialogContent>
            {LOSSES[problem.kind]} Replacing them with those in this pane cannot be undone, and
            prices may change.
          </DialogContent>
          <DialogActions>
            <Button onClick={() => onAnswer(false)}>Keep them</Button>
            <Button appearance="primary" onClick={() => onAnswer(true)}>
              Replace
            </Button>
          </DialogActions>
        </DialogBody>
      </DialogSurface>
    </Dialog>
  );
}
