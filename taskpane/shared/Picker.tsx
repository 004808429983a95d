import { Field, Select, makeStyles } from "@fluentui/react-components";

const useStyles = makeStyles({
  field: { gridTemplateColumns: "76px minmax(0, 1fr)", columnGap: "12px" },
  select: { minWidth: 0, "> select": { minWidth: 0 } },
});

interface Props {
  readonly label: string;
  readonly names: readonly string[];
  readonly picked: number;
  onPick(index: number): void;
}

/** Chooses one of several things by its place in the list. */
export function Picker({ label, names, picked, onPick }: Props) {
  const styles = useStyles();
  return (
    <Field className={styles.field} orientation="horizontal" size="small" label={label}>
      <Select className={styles.select} value={picked} onChange={(_, to) => onPick(+to.value)}>
        {names.map((name, index) => (
          <option key={index} value={index}>
            {name}
          </option>
        ))}
      </Select>
    </Field>
  );
}
