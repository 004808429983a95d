import { Button } from "@fluentui/react-components";
import { useEffect, useState } from "react";
import { Body, Notice, Working } from "../shared/layout";
import type { EditorProps, EditorView } from "./EditorView";

let loaded: { EditorView: typeof EditorView } | undefined;

/** Fetches the editor's code when its view first opens. React's `lazy` would never try again. */
export function LazyEditor(props: EditorProps) {
  const [editor, setEditor] = useState(loaded);
  const [failed, setFailed] = useState(false);

  useEffect(() => {
    if (editor || failed) return;
    import(/* webpackChunkName: "editor" */ "./EditorView").then(
      (module) => setEditor((loaded = module)),
      () => setFailed(true),
    );
  }, [editor, failed]);

  if (editor) return <editor.EditorView {...props} />;
  const retry = (
    <Button size="small" onClick={() => setFailed(false)}>
      Try again
    </Button>
  );
  return (
    <Body>
      {failed ? (
        <Notice intent="error" title="The editor did not load." action={retry}>
          Check the connection to the add-in's server. If the add-in has been updated, close the
          workbook and open it again.
        </Notice>
      ) : (
        <Working label="Loading the editor" on={[{ progress: 0 }]} />
      )}
    </Body>
  );
}
