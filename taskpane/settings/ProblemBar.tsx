import type { SettingsProblem } from "../../functions/session";
import { Notice } from "../shared/layout";

const TITLES: Record<SettingsProblem["kind"], string> = {
  damaged: "Damaged settings.",
  newer: "Newer settings.",
  unreadable: "Unreadable settings.",
};

export function ProblemBar({ problem }: { problem: SettingsProblem }) {
  return (
    <div style={{ padding: "8px 12px 0" }}>
      <Notice intent="error" title={TITLES[problem.kind]}>
        {problem.message}
      </Notice>
    </div>
  );
}
