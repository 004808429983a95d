import { Body1Strong, Button } from "@fluentui/react-components";
import { useState } from "react";
import { insertExample } from "../excel";
import { Hint, Notice, Row } from "../shared/layout";
import { messageOf } from "../shared/text";
import type { Example } from "./sheet";

export function SheetItem({ example }: { example: Example }) {
  const [state, setState] = useState<{ busy?: boolean; added?: string; error?: string }>({});

  function insert() {
    setState({ busy: true });
    insertExample(example).then(
      (added) => setState({ added }),
      (error) => setState({ error: messageOf(error) }),
    );
  }

  return (
    <li>
      <Row>
        <div>
          <Body1Strong>{example.title}</Body1Strong>
          <Hint>{example.summary}</Hint>
        </div>
        <Button
          size="small"
          aria-label={`Insert ${example.title}`}
          disabledFocusable={state.busy}
          onClick={insert}
        >
          Insert
        </Button>
      </Row>
      {state.added && <Notice intent="success">Added the sheet “{state.added}”.</Notice>}
      {state.error && (
        <Notice intent="error" title="Not inserted.">
          {state.error}
        </Notice>
      )}
    </li>
  );
}
