import { Body1Strong, Button } from "@fluentui/react-components";
import { useState } from "react";
import { EXAMPLES } from ".";
import { insertExample } from "../excel";
import { Body, Heading, Hint, List, Notice, Row } from "../shared/layout";
import { messageOf } from "../shared/text";
import { FunctionList } from "./FunctionList";
import type { Example } from "./sheet";

export function ExamplesView() {
  return (
    <Body>
      <div>
        <Heading>Example sheets</Heading>
        <Hint>Each goes on a new sheet of live formulas, and overwrites nothing.</Hint>
      </div>
      <List>
        {EXAMPLES.map((example) => (
          <Item key={example.sheet} example={example} />
        ))}
      </List>
      <FunctionList />
    </Body>
  );
}

function Item({ example }: { example: Example }) {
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
