/** Tables of figures, and the links that show more of them. */
import { Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { type ComponentProps, type ReactNode, useState } from "react";

const useStyles = makeStyles({
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    "& caption": { textAlign: "left", color: tokens.colorNeutralForeground3 },
    "& th": { textAlign: "left", fontWeight: tokens.fontWeightRegular, overflowWrap: "anywhere" },
    "& td": { textAlign: "right", whiteSpace: "nowrap" },
    "& thead th": { color: tokens.colorNeutralForeground3, verticalAlign: "bottom" },
    "& thead th:not(:first-child)": { textAlign: "right", overflowWrap: "normal" },
  },
  link: { fontSize: tokens.fontSizeBase200, minHeight: "24px" },
});

export function Figures(props: ComponentProps<"table"> & { caption: ReactNode }) {
  const { caption, className, children, ...rest } = props;
  return (
    <table className={mergeClasses(useStyles().table, className)} {...rest}>
      <caption>{caption}</caption>
      {children}
    </table>
  );
}

/** `of` tells it from the other links with the same words, for a screen reader. */
export function SmallLink(props: { text: string; of: string; open?: boolean; onClick(): void }) {
  const { text, of, open, onClick } = props;
  return (
    <Link
      inline
      className={useStyles().link}
      aria-label={`${text}: ${of}`}
      aria-expanded={open}
      onClick={onClick}
    >
      {text}
    </Link>
  );
}

/** A link that shows and hides its content. */
export function Unfold({ what, of, children }: { what: string; of: string; children: ReactNode }) {
  const [open, setOpen] = useState(false);
  const text = `${open ? "Hide" : "Show"} ${what}`;
  return (
    <div>
      <SmallLink text={text} of={of} open={open} onClick={() => setOpen(!open)} />
      {open && children}
    </div>
  );
}
