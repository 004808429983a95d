import { Field, Input, Select, makeStyles } from "@fluentui/react-components";
import { METHOD_OPTIONS, type MethodKey } from "../../functions/options/method-options";
import { textsOf, type Draft } from "./draft";

const DEFAULTS = textsOf({});

/** The label shares a line with its control, so that the common settings fit a laptop's pane. */
const useStyles = makeStyles({
  field: { gridTemplateColumns: "1fr 136px", gridTemplateRows: "auto", "> span": { minWidth: 0 } },
  label: { gridRow: 1, fontWeight: "600" },
  below: { gridColumn: "1 / -1" },
});

/** One setting, with its help and any complaint beneath it. */
export function OptionField({ name, draft }: { name: MethodKey; draft: Draft }) {
  const styles = useStyles();
  const error = draft.errors[name];
  const { label, help, choices } = METHOD_OPTIONS[name];
  const value = draft.texts[name];
  const onChange = (_: unknown, data: { value: string }) => draft.edit(name, data.value);
  const chosen = choices?.find((choice) => choice.value === value);
  const hint = (
    <>
      {help} {chosen && <b>{chosen.value}:&nbsp;</b>}
      {chosen?.help}
    </>
  );
  return (
    <Field
      orientation="horizontal"
      className={styles.field}
      label={{ children: label, className: styles.label }}
      hint={{ children: hint, className: styles.below }}
      validationMessage={error ? { children: error, className: styles.below } : undefined}
    >
      {choices ? (
        <Select name={name} value={value} onChange={onChange}>
          {choices.map((choice) => (
            <option key={choice.value}>{choice.value}</option>
          ))}
        </Select>
      ) : (
        <Input
          name={name}
          value={value}
          placeholder={DEFAULTS[name]}
          autoComplete="off"
          spellCheck={false}
          onChange={onChange}
        />
      )}
    </Field>
  );
}
