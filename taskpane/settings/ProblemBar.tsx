import type { SettingsProblem } from "../../functions/session";
import { Notice } from "../shared/layout";

export function ProblemBar({ problem }: { problem: SettingsProblem }) {
  return (
    <div style={{ padding: "8px 12px 0" }}>
      <Notice intent="error">{problem.message}</Notice>
    </div>
  );
}
