import { Field, Input, Select } from "@fluentui/react-components";
import { METHOD_OPTIONS, type MethodKey } from "../../functions/options/method-options";
import { textsOf, type Draft } from "./draft";

const DEFAULTS = textsOf({});

/** One setting, with its help and any complaint beneath it. */
export function OptionField({ name, draft }: { name: MethodKey; draft: Draft }) {
  const { label, help, choices } = METHOD_OPTIONS[name];
  const value = draft.texts[name];
  const onChange = (_: unknown, data: { value: string }) => draft.edit(name, data.value);
  const chosen = choices?.find((choice) => choice.value === value);
  const hint = (
    <>
      {help}
      {chosen && (
        <div>
          <b>{chosen.value}:</b> {chosen.help}
        </div>
      )}
    </>
  );
  return (
    <Field label={label} hint={hint} validationMessage={draft.errors[name]}>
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
