/** The few shapes from which every view is built. */
import {
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Caption1,
  MessageBar,
  MessageBarActions,
  MessageBarBody,
  MessageBarTitle,
  ProgressBar,
  makeStyles,
  tokens,
  type MessageBarIntent,
} from "@fluentui/react-components";
import { Fragment, type ComponentProps, type ReactNode, type Ref } from "react";

const column = { display: "flex", flexDirection: "column" } as const;
const rule = `1px solid ${tokens.colorNeutralStroke2}`;

/** The style of a `dl` of figures, but for the shape of its grid. */
export const TERMS = {
  display: "grid",
  margin: 0,
  fontSize: tokens.fontSizeBase200,
  lineHeight: tokens.lineHeightBase200,
  fontVariantNumeric: "tabular-nums",
  "& dt": { color: tokens.colorNeutralForeground3 },
  "& dd": { margin: 0 },
} as const;

const useStyles = makeStyles({
  body: {
    ...column,
    flex: 1,
    gap: "12px",
    padding: "12px",
    overflowY: "auto",
    position: "relative",
    "> *": { flexShrink: 0 },
  },
  footer: {
    ...column,
    gap: "8px",
    padding: "8px 12px",
    borderTop: rule,
    ":empty": { display: "none" },
  },
  row: {
    display: "flex",
    gap: "8px",
    alignItems: "center",
    justifyContent: "space-between",
    "> button": { flexShrink: 0 },
  },
  heading: {
    margin: 0,
    fontSize: tokens.fontSizeBase300,
    fontWeight: tokens.fontWeightSemibold,
    overflowWrap: "anywhere",
    outline: "none",
  },
  group: {
    margin: "4px 0 -6px",
    color: tokens.colorNeutralForeground3,
    fontSize: tokens.fontSizeBase200,
    fontWeight: tokens.fontWeightSemibold,
    letterSpacing: "0.04em",
    textTransform: "uppercase",
  },
  hint: { color: tokens.colorNeutralForeground3, margin: 0 },
  code: {
    display: "block",
    padding: "6px 8px",
    borderRadius: tokens.borderRadiusMedium,
    border: `1px solid ${tokens.colorTransparentStroke}`,
    backgroundColor: tokens.colorNeutralBackground3,
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    overflowWrap: "anywhere",
  },
  list: {
    listStyle: "none",
    margin: 0,
    padding: 0,
    "> li": { ...column, gap: "6px", padding: "8px 0", borderTop: rule, overflowWrap: "anywhere" },
  },
  facts: {
    ...TERMS,
    gridTemplateColumns: "76px minmax(0, 1fr)",
    gap: "4px 12px",
    alignItems: "baseline",
    overflowWrap: "anywhere",
    whiteSpace: "pre-line",
    "& button": { fontSize: "inherit" },
  },
  section: { borderTop: rule },
  sectionButton: { padding: "6px 0", minHeight: "40px", fontWeight: tokens.fontWeightSemibold },
  note: { color: tokens.colorNeutralForeground3 },
  panel: { ...column, gap: "10px", margin: "0 0 12px" },
  // Fluent's high-contrast track is solid, so an empty bar would look full.
  track: {
    "@media screen and (forced-colors: active)": {
      backgroundColor: "Canvas",
      outline: "1px solid CanvasText",
    },
  },
  small: { fontSize: tokens.fontSizeBase200, lineHeight: "18px" },
  notice: { overflowWrap: "anywhere", flexShrink: 0 },
});

type Children = { children: ReactNode };

/** The part of a view that scrolls. */
export function Body({ children }: Children) {
  return <div className={useStyles().body}>{children}</div>;
}

export function Footer({ children }: Children) {
  return <div className={useStyles().footer}>{children}</div>;
}

export function Row({ children }: Children) {
  return <div className={useStyles().row}>{children}</div>;
}

export function List(props: ComponentProps<"ul">) {
  return <ul className={useStyles().list} {...props} />;
}

/** Terms and their values, side by side. */
export function Facts({ children }: Children) {
  return <dl className={useStyles().facts}>{children}</dl>;
}

/** Can be given the focus when the control that held it goes away. */
export function Heading({ children, ref }: Children & { ref?: Ref<HTMLHeadingElement> }) {
  return (
    <h2 className={useStyles().heading} ref={ref} tabIndex={-1}>
      {children}
    </h2>
  );
}

/** Stands over items that have titles of their own. */
export function GroupHeading({ children }: Children) {
  return <h2 className={useStyles().group}>{children}</h2>;
}

export function Hint({ children }: Children) {
  return (
    <Caption1 as="p" block className={useStyles().hint}>
      {children}
    </Caption1>
  );
}

/** A formula or option text, which breaks after a comma where it can. */
export function Code({ children, ref }: { children: string; ref?: Ref<HTMLElement> }) {
  return (
    <code className={useStyles().code} ref={ref}>
      {children.split(/(?<=,)/).map((part, index) => (
        <Fragment key={index}>
          {part}
          <wbr />
        </Fragment>
      ))}
    </code>
  );
}

/** An item of an accordion. Its content is mounted, and so does its work, only while it is open. */
export function Section({ title, note, children }: Children & { title: string; note?: ReactNode }) {
  const styles = useStyles();
  return (
    <AccordionItem value={title} className={styles.section}>
      <AccordionHeader
        as="h2"
        expandIconPosition="end"
        button={{ className: styles.sectionButton }}
      >
        <span>
          {title}
          {note && (
            <Caption1 block className={styles.note}>
              {note}
            </Caption1>
          )}
        </span>
      </AccordionHeader>
      <AccordionPanel className={styles.panel} collapseMotion={{ duration: 0 }}>
        {children}
      </AccordionPanel>
    </AccordionItem>
  );
}

export function Notice(
  props: Children & { intent: MessageBarIntent; title?: string; action?: ReactNode },
) {
  const styles = useStyles();
  const { intent, title, action, children } = props;
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
      className={styles.notice}
    >
      <MessageBarBody className={styles.small}>
        {title && <MessageBarTitle className={styles.small}>{title}</MessageBarTitle>}
        {children}
      </MessageBarBody>
      {action && <MessageBarActions>{action}</MessageBarActions>}
    </MessageBar>
  );
}

/** With no share done it shows only that work is going on. */
export function Progress({ label, done }: { label: string; done?: number }) {
  return (
    <ProgressBar className={useStyles().track} aria-label={label} value={done} thickness="large" />
  );
}

/** One bar for several answers, gone once all are in. */
export function Working({ label, on }: { label: string; on: readonly { progress: number }[] }) {
  const done = on.reduce((sum, answer) => sum + answer.progress, 0) / on.length;
  if (done >= 1) return null;
  return (
    <div>
      <Progress label={label} done={done || undefined} />
      <Hint>{label}…</Hint>
    </div>
  );
}
