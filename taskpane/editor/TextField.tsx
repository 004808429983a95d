import { Field, Input, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";

const useStyles = makeStyles({
  field: { gridTemplateColumns: "92px minmax(0, 1fr)", gridTemplateRows: "auto" },
  label: { gridRow: 1, overflowWrap: "anywhere", marginRight: "6px" },
  code: { fontFamily: tokens.fontFamilyMonospace },
  below: { gridColumn: "1 / -1", overflowWrap: "anywhere" },
});

interface Props {
  /** The input's name, by which a fault finds it. */
  readonly name: string;
  readonly label: string;
  /** The label is a name in the script. */
  readonly isCode?: boolean;
  readonly value: string;
  readonly placeholder?: string;
  readonly error?: string;
  onChange(value: string): void;
}

/** A label and its text on one line, with any complaint beneath them. */
export function TextField({ name, label, isCode, value, placeholder, error, onChange }: Props) {
  const styles = useStyles();
  return (
    <Field
      size="small"
      orientation="horizontal"
      className={styles.field}
      label={{ children: label, className: mergeClasses(styles.label, isCode && styles.code) }}
      validationMessage={error ? { children: error, className: styles.below } : undefined}
    >
      <Input
        name={name}
        value={value}
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}
