/** The pane follows Office's theme, or the system's where desktop Office gives none. */
import { webDarkTheme, webLightTheme, type Theme } from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

export type Appearance = "light" | "dark" | "contrast";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const forcedColors = matchMedia("(forced-colors: active)");

function isDark(): boolean {
  const background = Office.context?.officeTheme?.bodyBackgroundColor ?? "";
  const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(background);
  // Excel on the web gives no theme, and is light whatever the system is.
  if (!channels)
    return prefersDark.matches && Office.context?.platform !== Office.PlatformType.OfficeOnline;
  const [red, green, blue] = channels.slice(1).map((hex) => parseInt(hex, 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue < 128;
}

/** Excel has no event for a change of theme, so look again whenever the pane gets the focus. */
function subscribe(listener: () => void): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  prefersDark.addEventListener("change", listener, options);
  forcedColors.addEventListener("change", listener, options);
  window.addEventListener("focus", listener, options);
  return () => listening.abort();
}

export function useAppearance(): Appearance {
  return useSyncExternalStore(subscribe, () => {
    if (forcedColors.matches) return "contrast";
    return isDark() ? "dark" : "light";
  });
}

/** In high contrast the browser repaints the page in the user's colours, over either theme. */
export function useTheme(): { theme: Theme; colorScheme: "light" | "dark" } {
  const dark = useSyncExternalStore(subscribe, () =>
    forcedColors.matches ? prefersDark.matches : isDark(),
  );
  return { theme: dark ? webDarkTheme : webLightTheme, colorScheme: dark ? "dark" : "light" };
}

export interface Palette {
  readonly text: string;
  readonly grid: string;
  readonly series: readonly string[];
}

/** For canvases, which neither style sheets nor forced colours reach. Series also differ by dash. */
export const PALETTES: Record<Appearance, Palette> = {
  light: {
    text: "#424242",
    grid: "#e6e6e6",
    series: ["#0f6cbd", "#c4500b", "#0b7a5c", "#8a3fb0", "#616161"],
  },
  dark: {
    text: "#d6d6d6",
    grid: "#444444",
    series: ["#62abf5", "#f7a05c", "#54c9a4", "#d09bf0", "#adadad"],
  },
  contrast: {
    text: "CanvasText",
    grid: "#80808066",
    series: ["LinkText", "CanvasText", "LinkText", "CanvasText", "CanvasText"],
  },
};
