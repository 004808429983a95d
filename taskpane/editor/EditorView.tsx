import { Accordion } from "@fluentui/react-components";
import { type Dispatch, type SetStateAction, useRef } from "react";
import { flushSync } from "react-dom";
import type { SettingsState } from "../../functions/session";
import { SmallLink } from "../shared/figures";
import { Body, Hint, Notice, Section } from "../shared/layout";
import { Actions } from "./Actions";
import { CallDates } from "./CallDates";
import {
  type Desk,
  FIRST_DESK,
  isEdited,
  SECTIONS,
  withChange,
  withOpened,
  type Work,
} from "./desk";
import type { Draft, Texts } from "./draft";
import { type Fault, SCRIPT } from "./faults";
import { LetFields, TermFields, termsNote } from "./Fields";
import { isLet } from "./inputs";
import { Pays } from "./Pays";
import { PriceLine } from "./PriceLine";
import { readDraft } from "./reading";
import { ScriptBox, type ScriptHandle } from "./ScriptBox";
import { Starts } from "./Starts";
import { usePriced } from "./use-priced";

export interface EditorProps {
  readonly settings: SettingsState;
  /** Undefined until the first change. */
  readonly desk: readonly [Desk | undefined, Dispatch<SetStateAction<Desk | undefined>>];
}

const NO_SCRIPT = "Type a script to see its price.";

export function EditorView({ settings, desk: [desk = FIRST_DESK, setDesk] }: EditorProps) {
  const work = desk.works.find(({ id }) => id === desk.current) as Work;
  const { id, draft } = work;
  const priced = usePriced(id, draft, settings);
  const { typing, trade, price, names, faults } = priced;
  const box = useRef<ScriptHandle>(null);

  const update = (change: (desk: Desk) => Desk) => setDesk((old) => change(old ?? FIRST_DESK));
  const change = (made: (work: Work) => Partial<Work>) =>
    update((old) => withChange(old, id, made));
  const edit = (made: (draft: Draft) => Partial<Draft>) =>
    change((old) => ({ draft: { ...old.draft, ...made(old.draft) } }));
  const fields = (part: "lets" | "terms") => ({
    draft,
    faults,
    onChange: (texts: Texts) => edit((old) => ({ [part]: { ...old[part], ...texts } })),
  });

  function goTo({ field }: Fault) {
    if (!field || field === SCRIPT) return box.current?.focus();
    if (!isLet({ key: field }) && !desk.sections.includes(SECTIONS.market))
      flushSync(() => update((old) => ({ ...old, sections: [...old.sections, SECTIONS.market] })));
    document.getElementsByName(field)[0]?.focus();
  }

  function checked() {
    const read = readDraft(draft, settings.values);
    const [fault] = typing ? read.faults : faults;
    if (fault || !read.trade) throw new Error(fault?.message ?? "There is no script yet.");
    return read.trade;
  }

  const isBlank = !typing && !trade && faults.length === 0;
  const excuse = settings.problem
    ? "Replace the settings under Method first."
    : isBlank
      ? NO_SCRIPT
      : undefined;
  const isDrawn = !excuse && faults.length === 0;
  const warnings = [
    ...new Set([trade?.warnings, price.result?.warnings].flatMap((list) => list ?? [])),
  ];
  const undrawn = <Hint>It is drawn once the trade has a price.</Hint>;

  return (
    <>
      <Body>
        <Starts
          desk={desk}
          onChoose={(current) => update((old) => ({ ...old, current }))}
          onOpen={(opened) => update((old) => withOpened(old, opened))}
        />
        <Hint>{work.summary}</Hint>
        <ScriptBox
          key={id}
          id={id}
          ref={box}
          script={draft.script}
          fault={faults.find(({ field }) => field === SCRIPT)}
          onChange={(script) => edit(() => ({ script }))}
        />
        <LetFields names={names} {...fields("lets")} />
        {warnings.map((warning) => (
          <Notice key={warning} intent="warning">
            {warning}
          </Notice>
        ))}
        <Accordion
          multiple
          collapsible
          openItems={desk.sections}
          onToggle={(_, { openItems }) =>
            update((old) => ({ ...old, sections: openItems as string[] }))
          }
        >
          <Section
            title={SECTIONS.market}
            note={!desk.sections.includes(SECTIONS.market) && termsNote(draft)}
          >
            <TermFields {...fields("terms")} />
          </Section>
          <Section
            title={SECTIONS.diagram}
            note="If prices move in a straight line, not discounted"
          >
            <Pays key={id} trade={trade} instead={!isDrawn && undrawn} />
          </Section>
          {priced.mayStop && (
            <Section title={SECTIONS.calls}>
              {isDrawn ? <CallDates trade={price.result && trade} /> : undrawn}
            </Section>
          )}
        </Accordion>
        {isEdited(work) && (
          <SmallLink
            text="Discard the edits"
            of={work.title}
            onClick={() => {
              change(({ saved }) => ({ draft: saved }));
              box.current?.focus();
            }}
          />
        )}
      </Body>
      <Actions key={id} work={work} checked={checked} onChange={change}>
        <PriceLine priced={priced} excuse={excuse} warnings={warnings.length} onGoTo={goTo} />
      </Actions>
    </>
  );
}
