import { Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import { useMemo, useState, type ReactNode } from "react";
import { keyOf, type Place } from "../../functions/host/address";
import { selectCell } from "../excel";
import { Heading, Hint, List, Notice } from "../shared/layout";
import { count, messageOf, plural } from "../shared/text";
import type { Warned } from "./standing-warnings";
import type { Warnings } from "./warnings";

const useStyles = makeStyles({
  text: { margin: 0, fontSize: tokens.fontSizeBase200, lineHeight: "18px" },
  cells: { display: "flex", flexWrap: "wrap", gap: "4px 12px" },
  link: { minHeight: "24px", overflowWrap: "anywhere" },
});

/** A column of like formulas has one warning, which is worth reading once. */
function byWarnings(cells: readonly Warned[]): [string, Warned[]][] {
  const groups = new Map<string, Warned[]>();
  for (const cell of cells) {
    const key = cell.warnings.join("\n");
    if (!groups.get(key)?.push(cell)) groups.set(key, [cell]);
  }
  return [...groups];
}

/** Thousands may be listed, and the pane shares its thread with the cells: draw more on request. */
function useFirst<T>(items: readonly T[], first: number, noun: string): [readonly T[], ReactNode] {
  const [shown, setShown] = useState(first);
  const left = items.length - shown;
  const more = left > 0 && (
    <Button size="small" onClick={() => setShown(shown + 10 * first)}>
      {plural(left, `more ${noun}`)}
    </Button>
  );
  return [items.slice(0, shown), more];
}

function Group({ cells, onGo }: { cells: readonly Warned[]; onGo(place: Place): void }) {
  const styles = useStyles();
  const [shown, more] = useFirst(cells, 12, "cell");
  return (
    <li>
      <div className={styles.cells}>
        {shown.map((place, index) => (
          <Link
            key={keyOf(place)}
            className={styles.link}
            aria-label={`Go to ${place.sheet}!${place.cell}`}
            onClick={() => onGo(place)}
          >
            {place.sheet === shown[index - 1]?.sheet ? place.cell : `${place.sheet}!${place.cell}`}
          </Link>
        ))}
        {more}
      </div>
      {cells[0].warnings.map((warning) => (
        <p key={warning} className={styles.text}>
          {warning}
        </p>
      ))}
    </li>
  );
}

export function WarningList(props: { warnings: Warnings; recalculate(): Promise<void> }) {
  const { cells, lost, overflowed, error, forgetLost } = props.warnings;
  const [groups, more] = useFirst(
    useMemo(() => byWarnings(cells), [cells]),
    20,
    "warning",
  );
  const [failure, setFailure] = useState("");
  const go = (place: Place) =>
    selectCell(place)
      .then(() => "", messageOf)
      .then(setFailure);

  return (
    <>
      <Heading>
        {cells.length === 0
          ? "No warning so far"
          : `${plural(cells.length, "cell")} ${cells.length === 1 ? "has" : "have"} a warning`}
      </Heading>
      {error && (
        <Notice intent="error" title="This list may be out of date.">
          {error}
        </Notice>
      )}
      {failure && (
        <Notice intent="error" title="Excel did not go to the cell.">
          {failure}
        </Notice>
      )}
      {overflowed && (
        <Notice intent="warning">
          More cells had warnings than can be listed. Mend these {count(cells.length)}, then
          recalculate.
        </Notice>
      )}
      {lost.length > 0 && (
        <Notice intent="warning">
          Cells had warnings on sheets that have been renamed or deleted: {lost.join(", ")}.
          Recalculate to list them again.
        </Notice>
      )}
      {groups.length > 0 && (
        <List aria-label="Warnings">
          {groups.map(([key, group]) => (
            <Group key={key} cells={group} onGo={go} />
          ))}
        </List>
      )}
      {more}
      <Hint>
        A cell shows its price even if it has a warning. Only cells that have calculated since the
        workbook opened are listed.
      </Hint>
      <div>
        <Button size="small" onClick={() => props.recalculate().then(forgetLost)}>
          Recalculate the workbook
        </Button>
      </div>
    </>
  );
}
