import { Button } from "@fluentui/react-components";
import { Notice } from "../shared/layout";
import type { Applying } from "./applying";

/** What went wrong with the last Apply, or is left to do. */
export function ApplyNotices({ applying }: { applying: Applying }) {
  const button = (
    <Button size="small" onClick={applying.recalculate}>
      Recalculate now
    </Button>
  );
  return (
    <>
      {applying.failure && <Notice intent="error">{applying.failure}</Notice>}
      {applying.stale && (
        <Notice intent="warning" title="Cells are stale." action={button}>
          {applying.stale}
        </Notice>
      )}
    </>
  );
}
