import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { listed } from "../../functions/cells/text";
import { insertExample } from "../excel";
import { Footer, Row } from "../shared/layout";
import type { Work } from "./desk";
import { haveSameFields, textIn } from "./draft";
import { addressOf, type Home, withScript } from "./home";
import { rewrite } from "./home-cells";
import { letsOf } from "./inputs";
import type { ReadTrade } from "./reading";
import { tradeSheet } from "./trade-sheet";
import { type Outcome, useAction } from "./use-action";

interface Props {
  readonly work: Work;
  /** The price, which stands beside Insert. */
  readonly children: ReactNode;
  /** The trade as it now stands. Throws if it has a fault. */
  checked(): ReadTrade;
  onChange(change: (work: Work) => Partial<Work>): void;
}

/** Says where the sheet will now differ from the editor. */
function written({ draft, saved, title }: Work, before: Home, after: Home): Outcome {
  const linesIn = ({ cells }: Home) => cells[cells.length - 1].text.split("\n").length;
  const isCrowded = !after.span && linesIn(after) > linesIn(before);
  const fresh = letsOf(draft).flatMap(({ key, name, role }) =>
    role === "given" && !textIn(saved.lets, key) ? name : [],
  );
  const doubts = [
    fresh.length > 0 && `Give ${listed(fresh, "and")} a value with let in the formula.`,
    !haveSameFields(draft, saved) &&
      `The fields were not written, so ${title} may have another price.`,
  ].filter(Boolean);
  const notes = [
    `Wrote the script to ${after.sheet}!${addressOf(after)}.`,
    isCrowded && `${after.cells.at(-1)?.cell} holds the last ${linesIn(after)} lines.`,
  ].filter(Boolean);
  return {
    intent: doubts.length > 0 ? "warning" : "success",
    text: [...notes, ...doubts].join(" "),
  };
}

/** The only two ways in which the editor changes the workbook. */
export function Actions({ work, children, checked, onChange }: Props) {
  const { draft, saved, home, undo } = work;
  const { busy, act, notice } = useAction(draft);
  const script = draft.script.trimEnd();

  const insert = () =>
    act("Not inserted.", async () => {
      const title = work.group === "Library" ? work.title : "A scripted payoff";
      const name = await insertExample(tradeSheet(title, script, checked()));
      return { intent: "success", text: `Added the sheet “${name}”.` };
    });

  async function move(from: Home, to: Home, text: string, back?: Work["undo"]) {
    await rewrite(from, to);
    onChange((now) => ({ home: to, undo: back, saved: { ...now.saved, script: text } }));
  }

  const write = (from: Home) =>
    act("Not written.", async () => {
      const to = withScript(from, script);
      await move(from, to, script, { home: from, script: saved.script });
      return written(work, from, to);
    });

  const restore = (from: Home, to: NonNullable<Work["undo"]>) =>
    act("Not undone.", async () => {
      await move(from, to.home, to.script);
      return {
        intent: "success",
        text: `The script in ${addressOf(from)} is as it was. Your edits are still here.`,
      };
    });

  return (
    <Footer>
      {notice}
      <Row>
        {children}
        <Button
          appearance={home ? "secondary" : "primary"}
          title="Write the inputs, the script and the formulas to a new sheet"
          disabledFocusable={busy}
          onClick={insert}
        >
          Insert
        </Button>
      </Row>
      {home && (
        <Row>
          <Button
            appearance="primary"
            style={{ flex: 1 }}
            disabledFocusable={busy || script === saved.script}
            onClick={() => write(home)}
          >
            Write to {addressOf(home)}
          </Button>
          <Button
            title="Put back what the cells held before"
            disabledFocusable={busy || !undo}
            onClick={() => undo && restore(home, undo)}
          >
            Undo
          </Button>
        </Row>
      )}
    </Footer>
  );
}
