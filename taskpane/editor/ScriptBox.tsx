import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { Field, makeStyles } from "@fluentui/react-components";
import { type Ref, useEffect, useImperativeHandle, useLayoutEffect, useRef } from "react";
import { DESCRIPTIONS, EXTENSIONS } from "./extensions";
import { type Fault, spanOf } from "./faults";

/** Each script's history and cursor, which outlast a visit to another script or view. */
const states = new Map<number, EditorState>();

const useStyles = makeStyles({ fault: { overflowWrap: "anywhere" } });

export interface ScriptHandle {
  /** Puts the cursor at the fault. */
  focus(): void;
}

interface Props {
  /** Tells one script from another. The component must have it as its key. */
  readonly id: number;
  readonly script: string;
  readonly fault?: Fault;
  readonly ref: Ref<ScriptHandle>;
  onChange(script: string): void;
}

function placeOf({ doc }: EditorState, fault?: Fault) {
  if (!fault?.line) return undefined;
  const line = doc.line(Math.min(fault.line, doc.lines));
  const { from, to } = spanOf(fault.message, line.text);
  return { from: line.from + from, to: line.from + to };
}

/** The script, and below it what is wrong with it. */
export function ScriptBox({ id, script, fault, ref, onChange }: Props) {
  const styles = useStyles();
  const frame = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  /** The text that was last given to `onChange`, or taken from `script`. */
  const told = useRef(script);

  useLayoutEffect(() => {
    const view = new EditorView({
      state: states.get(id) ?? EditorState.create({ doc: script, extensions: EXTENSIONS }),
      parent: frame.current ?? undefined,
      dispatchTransactions(transactions) {
        view.update(transactions);
        const text = view.state.doc.toString();
        if (text !== told.current) onChange((told.current = text));
      },
    });
    editor.current = view;
    return () => {
      states.set(id, view.state);
      view.destroy();
    };
  }, []);

  useLayoutEffect(() => {
    const view = editor.current;
    if (!view || script === view.state.doc.toString()) return;
    told.current = script;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: script } });
  }, [script]);

  useEffect(() => {
    const view = editor.current;
    if (!view) return;
    const place = placeOf(view.state, fault);
    const marks =
      fault && place ? [{ ...place, severity: "error" as const, message: fault.message }] : [];
    view.dispatch(setDiagnostics(view.state, marks));
  }, [fault]);

  useImperativeHandle(ref, () => ({
    focus() {
      const view = editor.current;
      const place = view && placeOf(view.state, fault);
      view?.focus();
      view?.dispatch({
        selection: place ? { anchor: place.from } : undefined,
        scrollIntoView: true,
      });
    },
  }));

  const message = fault && {
    id: DESCRIPTIONS.fault,
    children: fault.message,
    className: styles.fault,
  };
  return (
    <Field validationMessage={message}>
      <div ref={frame} style={{ minWidth: 0 }} />
      <span id={DESCRIPTIONS.keys} hidden>
        Control and Space lists the words that fit, and the arrow keys choose one. Tab leaves the
        script.
      </span>
    </Field>
  );
}
