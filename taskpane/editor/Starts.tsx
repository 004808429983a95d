import { Button, Select, makeStyles } from "@fluentui/react-components";
import { placeOf } from "../../functions/host/address";
import { useSelection } from "../diagnose/selection";
import { Row } from "../shared/layout";
import { type Desk, isEdited } from "./desk";
import { type Opened, openSelection } from "./from-selection";
import { useAction } from "./use-action";

const useStyles = makeStyles({
  select: { flex: 1, minWidth: 0, "> select": { minWidth: 0, textOverflow: "ellipsis" } },
});

interface Props {
  readonly desk: Desk;
  onChoose(id: number): void;
  onOpen(opened: Opened): void;
}

/** Where a script comes from: the library, or the selected cell. */
export function Starts({ desk: { works, current }, onChoose, onOpen }: Props) {
  const styles = useStyles();
  const { cell, call, error } = useSelection();
  const { busy, act, notice } = useAction(`${cell?.address} ${current}`);

  const open = () =>
    act("Not opened.", async () => {
      if (!cell) throw new Error(error ?? "Excel has not said which cell is selected.");
      onOpen(await openSelection(cell, call));
      return undefined;
    });

  const options = (group: string) =>
    works
      .filter((work) => work.group === group)
      .map((work) => (
        <option key={work.id} value={work.id}>
          {isEdited(work) ? `${work.title} (edited)` : work.title}
        </option>
      ));

  return (
    <>
      <Row>
        <Select
          aria-label="Start from"
          className={styles.select}
          value={current}
          onChange={(_, { value }) => onChoose(Number(value))}
        >
          {options("New")}
          {["Workbook", "Library"]
            .filter((group) => options(group).length > 0)
            .map((group) => (
              <optgroup key={group} label={group}>
                {options(group)}
              </optgroup>
            ))}
        </Select>
        <Button title="Edit the selected cell's script" disabledFocusable={busy} onClick={open}>
          Open {cell ? placeOf(cell.address).cell : "cell"}
        </Button>
      </Row>
      {notice}
    </>
  );
}
