/** CodeMirror, set up for scripts. */
import { acceptCompletion, autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintGutter } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { LIMITS } from "../../src/api/limits";
import { LOOK } from "./look";
import { marksOf, ownNames, suggestionsAt } from "./words";

/** The elements that tell a screen reader the keys, and what is wrong. */
export const DESCRIPTIONS = { keys: "script-keys", fault: "script-fault" };

const highlighting = EditorView.decorations.compute(["doc"], ({ doc }) => {
  if (doc.length > LIMITS.script) return Decoration.none;
  const own = ownNames(doc.toString());
  const lines = Array.from({ length: doc.lines }, (_, k) => doc.line(k + 1));
  const marks = lines.flatMap((line) =>
    marksOf(line.text, own).map(({ kind, from, to }) =>
      Decoration.mark({ class: `qmc-${kind}` }).range(line.from + from, line.from + to),
    ),
  );
  return Decoration.set(marks);
});

const complete: CompletionSource = ({ state, pos, explicit }) => {
  const found = state.doc.length <= LIMITS.script && suggestionsAt(state.doc.toString(), pos);
  if (!found || (found.from === pos && !explicit)) return null;
  const isCalled = state.sliceDoc(pos, pos + 1) === "(";
  const options = found.suggestions.map(({ label, kind, detail }) => ({
    label,
    detail,
    apply: kind === "function" && !isCalled ? `${label}(` : label,
    boost: kind === "name" ? 1 : 0,
  }));
  return { from: found.from, options };
};

export const EXTENSIONS: Extension = [
  LOOK,
  highlighting,
  lintGutter(),
  lineNumbers(),
  history(),
  EditorView.lineWrapping,
  EditorState.tabSize.of(2),
  placeholder("MAX(S - strike, 0)"),
  // Nothing is chosen until an arrow key chooses it, so Enter after a whole word starts a new line.
  autocompletion({ override: [complete], selectOnOpen: false, icons: false }),
  // With nothing chosen, Tab leaves the editor as it leaves any field.
  keymap.of([{ key: "Tab", run: acceptCompletion }, ...historyKeymap, ...defaultKeymap]),
  EditorView.contentAttributes.of({
    "aria-label": "Script",
    "aria-describedby": Object.values(DESCRIPTIONS).join(" "),
    tabindex: "0",
  }),
];
