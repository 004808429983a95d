import { createRoot } from "react-dom/client";
import { App } from "./App";
import { Guard } from "./shared/Guard";

void Office.onReady(() => {
  const root = document.getElementById("root");
  if (!root) throw new Error("The page has no #root element.");
  createRoot(root).render(
    <Guard>
      <App />
    </Guard>,
  );
});
