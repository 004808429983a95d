import { makeStyles } from "@fluentui/react-components";
import { Hint } from "../shared/layout";
import { count } from "../shared/text";
import { type Draft, type Texts, termKeys, termOf, textIn } from "./draft";
import type { Fault } from "./faults";
import { letKey } from "./inputs";
import type { ScriptName } from "./script-names";
import { TextField } from "./TextField";

/** A generated script can have thousands of names. */
const MOST_FIELDS = 100;
const LONGEST_NOTE = 20;

const useStyles = makeStyles({
  fields: { display: "grid", gap: "4px", ":empty": { display: "none" } },
});

interface Props {
  readonly draft: Draft;
  readonly faults: readonly Fault[];
  onChange(changed: Texts): void;
}

const errorOf = (faults: readonly Fault[], key: string) =>
  faults.find(({ field }) => field === key)?.message;

/** A field for each name that takes a value from outside the script. */
export function LetFields({
  names,
  draft,
  faults,
  onChange,
}: Props & { names: readonly ScriptName[] }) {
  return (
    <div role="group" aria-label="Names in the script" className={useStyles().fields}>
      {names.slice(0, MOST_FIELDS).map(({ key, name, role }) => (
        <TextField
          key={key}
          isCode
          name={letKey(name)}
          label={name}
          value={textIn(draft.lets, key)}
          placeholder={role === "given" ? "a number, a date or a list" : "starts at 0"}
          error={errorOf(faults, letKey(name))}
          onChange={(text) => onChange({ [key]: text })}
        />
      ))}
      {names.length > MOST_FIELDS && (
        <Hint>Give the other {count(names.length - MOST_FIELDS)} names with let in Options.</Hint>
      )}
    </div>
  );
}

export function TermFields({ draft, faults, onChange }: Props) {
  return (
    <div role="group" aria-label="Market and schedule" className={useStyles().fields}>
      {termKeys(draft).map((key) => (
        <TextField
          key={key}
          name={key}
          label={termOf(key).label}
          value={textIn(draft.terms, key)}
          placeholder={termOf(key).placeholder}
          error={errorOf(faults, key)}
          onChange={(text) => onChange({ [key]: text })}
        />
      ))}
    </div>
  );
}

/** The fields in a line, for a section that is closed. */
export function termsNote(draft: Draft): string {
  const parts = termKeys(draft).flatMap((key) => {
    const text = textIn(draft.terms, key).trim();
    const brief =
      text.length > LONGEST_NOTE ? `${text.slice(0, LONGEST_NOTE).replace(/[\d.]*$/, "")}…` : text;
    return text ? `${key}\u00a0${brief}` : [];
  });
  return parts.join(" · ");
}
