import { FluentProvider, makeStaticStyles, makeStyles } from "@fluentui/react-components";
import { useState, useSyncExternalStore } from "react";
import { getSession } from "../functions/session";
import { Tabs, tabId, type ViewName } from "./Tabs";
import { ActivityView } from "./activity/ActivityView";
import { useWarnings } from "./activity/warnings";
import { DiagnoseView } from "./diagnose/DiagnoseView";
import { LazyEditor } from "./editor/LazyEditor";
import type { Desk } from "./editor/desk";
import { usePaneOpen } from "./events";
import { ExamplesView } from "./examples/ExamplesView";
import { MethodView } from "./method/MethodView";
import { useDraft } from "./method/draft";
import { ProblemBar } from "./settings/ProblemBar";
import { useApplying } from "./settings/applying";
import { Guard } from "./shared/Guard";
import { useTheme } from "./theme";

const usePageStyles = makeStaticStyles({ body: { margin: 0 } });
const useStyles = makeStyles({
  pane: { height: "100vh", display: "flex", flexDirection: "column" },
  view: { flex: 1, minHeight: 0, display: "flex", flexDirection: "column" },
});

export function App() {
  usePageStyles();
  const styles = useStyles();
  const { theme, colorScheme } = useTheme();
  const [view, setView] = useState<ViewName>("Method");
  const open = usePaneOpen();
  const warnings = useWarnings(open);
  const store = getSession().settings;
  const settings = useSyncExternalStore(store.subscribe, store.get);
  // These live here so that they outlast a visit to another tab.
  const draft = useDraft(settings);
  const applying = useApplying(settings);
  const sections = useState(["Convergence"]);
  const desk = useState<Desk>();

  return (
    <FluentProvider theme={theme} style={{ colorScheme }}>
      <main className={styles.pane} aria-label="QMC">
        <Tabs view={view} warned={warnings.cells.length > 0} onSelect={setView} />
        {settings.problem && <ProblemBar problem={settings.problem} />}
        <div role="tabpanel" aria-labelledby={tabId(view)} className={styles.view}>
          <Guard key={view}>
            {view === "Method" && (
              <MethodView draft={draft} problem={settings.problem} applying={applying} />
            )}
            {view === "Payoff" && open && <LazyEditor settings={settings} desk={desk} />}
            {view === "Diagnose" && open && (
              <DiagnoseView
                settings={settings}
                applying={applying}
                warned={warnings.cells}
                sections={sections}
              />
            )}
            {view === "Activity" && open && (
              <ActivityView warnings={warnings} applying={applying} />
            )}
            {view === "Examples" && <ExamplesView />}
          </Guard>
        </div>
      </main>
    </FluentProvider>
  );
}
