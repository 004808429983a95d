/** The script's colours. They are Fluent's variables, and so follow the pane's theme. */
import { EditorView } from "@codemirror/view";
import { tokens } from "@fluentui/react-components";

const border = `1px solid ${tokens.colorNeutralStroke1}`;
const CHOSEN = ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]";

export const LOOK = EditorView.theme({
  "&": {
    border,
    borderBottomColor: tokens.colorNeutralStrokeAccessible,
    borderRadius: tokens.borderRadiusMedium,
    fontSize: tokens.fontSizeBase200,
    maxHeight: "50vh",
  },
  "&.cm-focused": {
    outline: `2px solid ${tokens.colorCompoundBrandStroke}`,
    outlineOffset: "-1px",
  },
  ".cm-scroller": {
    fontFamily: tokens.fontFamilyMonospace,
    lineHeight: "18px",
    borderRadius: "inherit",
  },
  ".cm-content, .cm-gutter": { minHeight: "80px" },
  ".cm-content": { caretColor: tokens.colorNeutralForeground1 },
  // The rest of a long line hangs, so that it is not taken for the next.
  ".cm-line": { padding: "0 2px 0 20px", textIndent: "-16px" },
  ".cm-placeholder": { color: tokens.colorNeutralForeground4, textIndent: "0" },
  ".cm-gutters": {
    backgroundColor: tokens.colorNeutralBackground3,
    color: tokens.colorNeutralForeground3,
    borderRightColor: tokens.colorNeutralStroke2,
  },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "0", padding: "0 4px 0 0" },
  ".cm-gutter-lint": { width: "10px" },
  ".cm-gutter-lint .cm-gutterElement": { padding: "5px 1px" },
  // A border and an underline survive high contrast, and CodeMirror's own images do not.
  ".cm-lint-marker-error": {
    content: "normal",
    width: "0",
    height: "0",
    border: `4px solid ${tokens.colorPaletteRedForeground1}`,
    borderRadius: "50%",
  },
  ".cm-lintRange-error": {
    backgroundImage: "none",
    textDecoration: `underline wavy ${tokens.colorPaletteRedForeground1}`,
    textDecorationSkipInk: "none",
  },
  ".cm-tooltip": {
    border,
    maxWidth: "280px",
    backgroundColor: tokens.colorNeutralBackground1,
    boxShadow: tokens.shadow8,
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": {
    fontFamily: tokens.fontFamilyMonospace,
    minWidth: "120px",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "2px 6px" },
  [CHOSEN]: {
    backgroundColor: tokens.colorBrandBackground,
    color: tokens.colorNeutralForegroundOnBrand,
    outline: "2px solid transparent",
    outlineOffset: "-2px",
  },
  ".cm-completionDetail": { fontFamily: tokens.fontFamilyBase, fontStyle: "normal" },
  ".qmc-keyword": { color: tokens.colorPaletteBlueForeground2, fontWeight: "bold" },
  ".qmc-function": { color: tokens.colorPaletteBerryForeground1 },
  ".qmc-builtin": { color: tokens.colorPaletteDarkOrangeForeground1, fontStyle: "italic" },
  ".qmc-number": { color: tokens.colorPaletteGreenForeground1 },
  ".qmc-comment": { color: tokens.colorNeutralForeground3, fontStyle: "italic" },
});
