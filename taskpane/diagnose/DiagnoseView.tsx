import { Accordion, Button } from "@fluentui/react-components";
import { type ReactNode, useMemo } from "react";
import { FUNCTIONS } from "../../functions/catalogue";
import { keyOf, placeOf } from "../../functions/host/address";
import { modelOfKind } from "../../functions/models";
import { findProduct } from "../../functions/products";
import type { SettingsState } from "../../functions/session";
import type { Warned } from "../activity/standing-warnings";
import { ApplyNotices } from "../settings/ApplyNotices";
import type { Applying } from "../settings/applying";
import { useAnswers } from "../shared/answers";
import { Body, Code, Footer, Heading, Hint, Notice, Section } from "../shared/layout";
import { Calibration } from "./Calibration";
import { CashFlows } from "./CashFlows";
import { Comparison } from "./Comparison";
import { Convergence } from "./Convergence";
import { Price } from "./Price";
import { Profile } from "./Profile";
import { Reading } from "./Reading";
import { Risk } from "./Risk";
import { Smiles } from "./Smiles";
import { fitsOf } from "./fits";
import { useSelection } from "./selection";
import { callsSeveral, subjectOf, type TradeSubject } from "./subject";

const LONGEST_FORMULA = 160;

interface Props {
  readonly settings: SettingsState;
  readonly applying: Applying;
  readonly warned: readonly Warned[];
  /** The sections that are open, which stay so from cell to cell. */
  readonly sections: readonly [string[], (open: string[]) => void];
}

interface TradeProps {
  readonly subject: TradeSubject;
  /** The warnings of the cell's own calls, which may be more than a price's. */
  readonly logged: readonly string[];
  /** Gets the warnings that are shown. */
  children(warnings: readonly string[]): ReactNode;
}

/** A worker checks the trade, which is far quicker than its price. An invalid one has no `children`. */
function Trade({ subject: { question, reading }, logged, children }: TradeProps) {
  const [check] = useAnswers<"check">([{ kind: "check", ...question }]);
  const [price] = useAnswers<"price">([{ kind: "price", ...question }]);
  const fault = check.error ?? price.error;
  const error = fault && (reading?.restate(fault) ?? fault);
  const core = price.result ?? check.result;
  const restated = core?.warnings.map(reading?.restate ?? String);
  const warnings = [reading?.warnings, restated, logged].flatMap((list) => list ?? []);
  return (
    <>
      {check.error && <Notice intent="error">{error}</Notice>}
      <Reading rows={reading?.rows ?? []} warnings={warnings} />
      {!check.error && (
        <>
          <Price answer={{ ...price, error }} />
          {children(warnings)}
        </>
      )}
    </>
  );
}

/** The sections that apply to the trade: first what it pays and stands on, and then its method. */
function Analyses(props: {
  subject: TradeSubject;
  applying: Applying;
  warnings: readonly string[];
}) {
  const { subject, applying, warnings } = props;
  const { question, context, assets } = subject;
  const fits = fitsOf(question.trade, assets);
  return (
    <>
      {findProduct(question.trade.product.toUpperCase())?.cashflows && (
        <Section title="Cash flows">
          <CashFlows subject={subject} />
        </Section>
      )}
      {"spot" in question.trade && (
        <Section title="Risk">
          <Risk subject={subject} market={question.trade} known={warnings} />
        </Section>
      )}
      {fits.length > 0 && (
        <Section title="Smiles">
          <Smiles fits={fits} context={context} />
        </Section>
      )}
      <Section title="Convergence">
        <Convergence question={question} />
      </Section>
      <Section title="Variance profile">
        <Profile question={question} />
      </Section>
      <Section title="Compare methods">
        <Comparison question={question} applying={applying} />
      </Section>
    </>
  );
}

export function DiagnoseView({ settings, applying, warned, sections: [open, setOpen] }: Props) {
  const { cell, call, fromFormula, error } = useSelection();
  const { formula = "", value } = cell ?? {};
  const subject = useMemo(
    () => subjectOf({ formula, value }, call, settings.values),
    [formula, value, call, settings.values],
  );
  const key = cell && keyOf(placeOf(cell.address));
  const logged = warned.find((place) => keyOf(place) === key)?.warnings;
  const recalculate = (
    <Button size="small" onClick={applying.recalculate}>
      Recalculate the workbook
    </Button>
  );

  function findings() {
    switch (subject.kind) {
      case "foreign":
        return (
          <Hint>
            Select a cell with a QMC formula to see its trade as it was read, its price and error,
            its cash flows and risk, and which method suits it. Of a spilled result, select the
            top-left cell.
          </Hint>
        );
      case "uncalculated":
        return (
          <Notice intent="info" title="Not calculated yet." action={recalculate}>
            The cell shows <b>{String(value)}</b>, but has not calculated since the workbook opened,
            and only Excel can work out its arguments.
          </Notice>
        );
      case "error":
        return (
          <Notice
            intent="error"
            title={subject.code}
            action={subject.code === "#N/A" && recalculate}
          >
            {subject.message}
          </Notice>
        );
      case "tradeless":
        return (
          <>
            <div>{FUNCTIONS.find(({ name }) => name === subject.name)?.description}</div>
            <Hint>
              This formula holds no trade, so there is no price to diagnose.
              {subject.name === modelOfKind("surface").name &&
                " To see its smiles, select a cell that prices on it or calibrates to it."}
            </Hint>
          </>
        );
      case "calibration":
        return <Calibration subject={subject} />;
      case "trade":
        if (settings.problem) return <Hint>Replace the settings under Method first.</Hint>;
        return (
          <>
            {callsSeveral(formula) && (
              <Hint>
                Of the formula's QMC calls, this is the last that Excel made: QMC.{call?.name}.
              </Hint>
            )}
            {subject.unknown && (
              <Hint>
                The price and the analyses below are at the starting value of {subject.unknown}, not
                at the solution.
              </Hint>
            )}
            <Trade subject={subject} logged={(!fromFormula && logged) || []}>
              {(warnings) => (
                <Accordion
                  multiple
                  collapsible
                  openItems={open}
                  onToggle={(_, { openItems }) => setOpen(openItems as string[])}
                >
                  <Analyses subject={subject} applying={applying} warnings={warnings} />
                </Accordion>
              )}
            </Trade>
          </>
        );
    }
  }

  return (
    <>
      <Body>
        {error && (
          <Notice intent="error" title="The selection could not be read.">
            {error}
          </Notice>
        )}
        {cell && <Heading>{cell.address}</Heading>}
        {subject.kind !== "foreign" && (
          <Code>
            {formula.length > LONGEST_FORMULA ? `${formula.slice(0, LONGEST_FORMULA)}…` : formula}
          </Code>
        )}
        {call && fromFormula && (
          <Hint>
            Read from the formula. The cell has not calculated with these inputs since the workbook
            opened, and shows <b>{String(value)}</b>.
          </Hint>
        )}
        {findings()}
      </Body>
      <Footer>
        <ApplyNotices applying={applying} />
      </Footer>
    </>
  );
}
