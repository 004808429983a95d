import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { useRef, useSyncExternalStore } from "react";
import { getSession, type ActiveCell } from "../../functions/session";
import { ApplyNotices } from "../settings/ApplyNotices";
import type { Applying } from "../settings/applying";
import { Body, Footer, Heading, Hint, List, Progress, Row } from "../shared/layout";
import { count, percent } from "../shared/text";
import { WarningList } from "./WarningList";
import type { Warnings } from "./warnings";

/** Thousands of cells may be queued, and the pane shares its thread with them. */
const MOST_LISTED = 30;

const useStyles = makeStyles({
  dot: {
    position: "absolute",
    top: "10px",
    right: 0,
    border: `3px solid ${tokens.colorBrandForeground1}`,
    borderRadius: "50%",
  },
  mark: { marginLeft: "3px", color: tokens.colorStatusWarningForeground1, fontWeight: "bold" },
});

/** Marks the tab while any cell is calculating. */
export function BusyDot() {
  const { activity } = getSession();
  const styles = useStyles();
  const busy = useSyncExternalStore(activity.subscribe, () => activity.get().length > 0);
  return busy && <span className={styles.dot} aria-hidden />;
}

/** Marks the tab while any cell has a warning. */
export function WarningMark() {
  return (
    <span
      className={useStyles().mark}
      role="img"
      aria-label="has warnings"
      title="Some cells have warnings"
    >
      !
    </span>
  );
}

export function ActivityView({ warnings, applying }: { warnings: Warnings; applying: Applying }) {
  return (
    <>
      <Body>
        <Calculating />
        <WarningList warnings={warnings} recalculate={applying.recalculate} />
      </Body>
      <Footer>
        <ApplyNotices applying={applying} />
      </Footer>
    </>
  );
}

function Calculating() {
  const { activity } = getSession();
  const heading = useRef<HTMLHeadingElement>(null);
  const cells = useSyncExternalStore(activity.subscribe, activity.get);
  const running = cells.filter((cell) => cell.state === "running");
  const queued = cells.filter((cell) => cell.state === "queued");

  // The button is about to go, and the keyboard's place would go with it.
  const cancel = (id?: number) => {
    heading.current?.focus();
    if (id === undefined) activity.cancelAll();
    else activity.cancel(id);
  };

  return (
    <>
      <Row>
        <Heading ref={heading}>
          {cells.length === 0
            ? "No cell is calculating"
            : `${count(running.length)} running, ${count(queued.length)} queued`}
        </Heading>
        {cells.length > 0 && (
          <Button size="small" onClick={() => cancel()}>
            Cancel all
          </Button>
        )}
      </Row>
      <Hint>
        {cells.length === 0 && "QMC cells are listed here while they run or wait their turn. "}A
        cancelled cell shows #N/A until it is calculated again.
      </Hint>
      {cells.length > 0 && (
        <List aria-label="Calculating">
          {[...running, ...queued].slice(0, MOST_LISTED).map((cell) => (
            <Item key={cell.id} cell={cell} onCancel={() => cancel(cell.id)} />
          ))}
        </List>
      )}
      {cells.length > MOST_LISTED && <Hint>and {count(cells.length - MOST_LISTED)} more</Hint>}
    </>
  );
}

function Item({ cell, onCancel }: { cell: ActiveCell; onCancel(): void }) {
  const place = cell.address || "A formula";
  return (
    <li>
      <Row>
        <div>
          {place}
          <Hint>
            QMC.{cell.name} · {cell.state === "queued" ? "queued" : percent(cell.progress)}
          </Hint>
        </div>
        <Button size="small" aria-label={`Cancel ${place}`} onClick={onCancel}>
          Cancel
        </Button>
      </Row>
      <Progress label={`Progress of ${place}`} done={cell.progress} />
    </li>
  );
}
