import { Tab, TabList, makeStyles, tokens } from "@fluentui/react-components";
import type { KeyboardEvent } from "react";
import { BusyDot, WarningMark } from "./activity/ActivityView";
import { indexAfter } from "./shared/keys";

const VIEWS = ["Method", "Payoff", "Diagnose", "Activity", "Examples"] as const;
export type ViewName = (typeof VIEWS)[number];

export const tabId = (view: ViewName) => `tab-${view}`;

const useStyles = makeStyles({
  list: { justifyContent: "space-around", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  // Five names, and the mark on one of them, fit 320 pixels.
  tab: { paddingLeft: "2px", paddingRight: "2px" },
  name: { fontSize: "13px", paddingLeft: 0, paddingRight: 0 },
});

interface Props {
  readonly view: ViewName;
  /** Some cell has a warning. */
  readonly warned: boolean;
  onSelect(view: ViewName): void;
}

/** Fluent's own arrow keys add focusable elements hidden from screen readers, which audits reject. */
export function Tabs({ view, warned, onSelect }: Props) {
  const styles = useStyles();

  function onKeyDown(event: KeyboardEvent) {
    const next = indexAfter(event, VIEWS.indexOf(view), VIEWS.length);
    if (next !== undefined) document.getElementById(tabId(VIEWS[next]))?.focus();
  }

  return (
    <TabList
      className={styles.list}
      data-tabster={undefined}
      selectedValue={view}
      selectTabOnFocus
      onTabSelect={(_, { value }) => onSelect(value as ViewName)}
      onKeyDown={onKeyDown}
    >
      {VIEWS.map((name) => (
        <Tab
          key={name}
          id={tabId(name)}
          value={name}
          className={styles.tab}
          content={{ className: styles.name }}
          tabIndex={name === view ? 0 : -1}
        >
          {name}
          {name === "Activity" && warned && <WarningMark />}
          {name === "Activity" && <BusyDot />}
        </Tab>
      ))}
    </TabList>
  );
}
