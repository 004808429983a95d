import { Button } from "@fluentui/react-components";
import { type PropsWithChildren, useRef, useState } from "react";
import { Code, Hint, Row } from "./layout";

/** Office's frame may be denied the clipboard. The old command still works on a selection. */
async function copy(element: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(element.textContent ?? "");
    return true;
  } catch {
    getSelection()?.selectAllChildren(element);
    return document.execCommand("copy");
  }
}

/** Text to paste into a cell, and the button that copies it. `children` stand between them. */
export function Copyable(props: PropsWithChildren<{ text: string; label: string }>) {
  const { text, label, children } = props;
  const code = useRef<HTMLElement>(null);
  const [last, setLast] = useState<{ text: string; copied: boolean }>();
  const onClick = async () => {
    if (code.current) setLast({ text, copied: await copy(code.current) });
  };
  return (
    <>
      <Code ref={code}>{text}</Code>
      {children}
      <Row>
        <Button size="small" onClick={onClick}>
          {label}
        </Button>
        <div role="status">
          {last?.text === text && <Hint>{last.copied ? "Copied" : "Selected: copy it now"}</Hint>}
        </div>
      </Row>
    </>
  );
}
