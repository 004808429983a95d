import { createRoot } from "react-dom/client";
import { App } from "./App";
import { Guard } from "./shared/Guard";

/** Office.js never reports that a part of it failed to load. */
const PATIENCE_MS = 10_000;

const element = document.getElementById("root");
if (!element) throw new Error("The page has no #root element.");
const root = createRoot(element);

function complain(): void {
  root.render(
    <p role="alert" style={{ margin: 16, fontFamily: "system-ui, sans-serif", fontSize: 14 }}>
      Microsoft's Office.js has not started, so neither this pane nor the QMC functions can work.
      Check that your network, proxy or browser does not block <b>appsforoffice.microsoft.com</b>,
      then close the workbook and open it again.
    </p>,
  );
}

if (typeof Office === "undefined") complain();
else {
  const timer = setTimeout(complain, PATIENCE_MS);
  void Office.onReady(() => {
    clearTimeout(timer);
    root.render(
      <Guard>
        <App />
      </Guard>,
    );
  });
}
