import { Accordion, Button, Field, Select, makeStyles } from "@fluentui/react-components";
import { useRef, useState, type FormEvent } from "react";
import { flushSync } from "react-dom";
import {
  METHOD_KEYS,
  METHOD_OPTIONS,
  formatMethod,
  type MethodKey,
} from "../../functions/options/method-options";
import type { SettingsProblem } from "../../functions/session";
import { DEFAULT_METHOD } from "../../src/api/method";
import { ApplyNotices } from "../settings/ApplyNotices";
import { ReplaceQuestion } from "../settings/ReplaceQuestion";
import type { Applying } from "../settings/applying";
import { Copyable } from "../shared/Copyable";
import { Body, Footer, Hint, Section } from "../shared/layout";
import { OptionField } from "./OptionField";
import { Preview } from "./Preview";
import { sameSettings, type Draft } from "./draft";
import { PRESETS } from "./presets";

const COMMON: readonly MethodKey[] = [
  "path",
  "sampler",
  "scramble",
  "lss",
  "points",
  "replicates",
  "seed",
];
const OTHERS = METHOD_KEYS.filter((key) => !COMMON.includes(key));
const MORE = "More settings";

const useStyles = makeStyles({
  form: { display: "contents" },
  buttons: { display: "flex", gap: "8px", "> button": { flex: 1, minWidth: 0 } },
});

interface Props {
  readonly draft: Draft;
  readonly problem: SettingsProblem | null;
  readonly applying: Applying;
}

export function MethodView({ draft, problem, applying }: Props) {
  const styles = useStyles();
  const form = useRef<HTMLFormElement>(null);
  const applyButton = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState<string[]>([]);
  const [asking, setAsking] = useState(false);
  const [applied, setApplied] = useState(false);
  const preset = PRESETS.find(({ method }) => draft.valid && sameSettings(method, draft.values));
  const invalid = METHOD_KEYS.find((key) => draft.errors[key]);
  const others = Object.entries(draft.values).filter(([key]) => OTHERS.includes(key as MethodKey));

  async function apply(overwrite: boolean) {
    setApplied(await applying.apply(draft.values, { overwrite }));
  }

  function onSubmit(event: FormEvent) {
    event.preventDefault();
    if (invalid) {
      if (OTHERS.includes(invalid)) flushSync(() => setOpen([...new Set([...open, MORE])]));
      form.current?.querySelector<HTMLElement>(`[name="${invalid}"]`)?.focus();
    } else if (problem) setAsking(true);
    else void apply(false);
  }

  function onAnswer(replace: boolean) {
    flushSync(() => setAsking(false));
    applyButton.current?.focus();
    if (replace) void apply(true);
  }

  function status(): string {
    if (applying.busy) return "Applying…";
    if (invalid) return `Correct “${METHOD_OPTIONS[invalid].label}” before you apply.`;
    if (problem) return "Apply asks before it replaces the saved settings.";
    if (draft.changed) return "Not applied yet.";
    return applied ? "Saved in the workbook." : "Options in a formula beat these settings.";
  }

  return (
    <form ref={form} className={styles.form} onSubmit={onSubmit} noValidate>
      <Body>
        <Field
          label={{ children: "Preset", weight: "semibold" }}
          hint={preset?.help ?? "Your own settings."}
        >
          <Select
            value={preset?.name ?? ""}
            onChange={(_, { value }) =>
              draft.fill(PRESETS.find(({ name }) => name === value)?.method ?? draft.values)
            }
          >
            {!preset && <option value="">Custom</option>}
            {PRESETS.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        </Field>
        {COMMON.map((name) => (
          <OptionField key={name} name={name} draft={draft} />
        ))}
        <Accordion
          multiple
          collapsible
          openItems={open}
          onToggle={(_, { openItems }) => setOpen(openItems as string[])}
        >
          <Section title={MORE} note={formatMethod(Object.fromEntries(others))}>
            {OTHERS.map((name) => (
              <OptionField key={name} name={name} draft={draft} />
            ))}
          </Section>
          <Section title="Picture of the points">
            {draft.valid ? <Preview settings={draft.values} /> : <Hint>{status()}</Hint>}
          </Section>
          <Section title="As option text">
            <Hint>
              Give this to a formula, in quotes or from a cell, and it keeps these settings whatever
              the pane says.
            </Hint>
            {draft.valid ? (
              <Copyable
                text={formatMethod({ ...DEFAULT_METHOD, ...draft.values })}
                label="Copy as option text"
              />
            ) : (
              <Hint>{status()}</Hint>
            )}
          </Section>
        </Accordion>
      </Body>
      <Footer>
        <ApplyNotices applying={applying} />
        {asking && problem && draft.valid ? (
          <ReplaceQuestion problem={problem} onAnswer={onAnswer} />
        ) : (
          <>
            <div className={styles.buttons}>
              <Button
                ref={applyButton}
                type="submit"
                appearance="primary"
                disabledFocusable={applying.busy}
              >
                Apply
              </Button>
              <Button disabledFocusable={!draft.changed} onClick={draft.discard}>
                Discard
              </Button>
              <Button onClick={() => draft.fill({})} title="Fill the form with the defaults">
                Reset
              </Button>
            </div>
            <div role="status">
              <Hint>{status()}</Hint>
            </div>
          </>
        )}
      </Footer>
    </form>
  );
}
