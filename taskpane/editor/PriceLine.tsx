import { Caption1, Link, makeStyles, tokens } from "@fluentui/react-components";
import { Hint, Progress } from "../shared/layout";
import { plural, scientific, toError } from "../shared/text";
import { termOf } from "./draft";
import { type Fault, SCRIPT } from "./faults";
import { isLet } from "./inputs";
import type { Priced } from "./use-priced";

/** Finer digits than this share of the price would not fit beside Insert. */
const FINEST = 1e-8;

const useStyles = makeStyles({
  line: {
    minHeight: "40px",
    display: "grid",
    alignContent: "center",
    gap: "2px",
    overflowWrap: "anywhere",
  },
  price: {
    fontSize: tokens.fontSizeBase500,
    fontWeight: tokens.fontWeightSemibold,
    fontVariantNumeric: "tabular-nums",
  },
  fault: { color: tokens.colorPaletteRedForeground1 },
});

interface Props {
  readonly priced: Priced;
  /** Why there is no price, where that is no fault of the trade's. */
  readonly excuse?: string;
  readonly warnings: number;
  onGoTo(fault: Fault): void;
}

function placeName({ field = "", line }: Fault): string {
  if (field === SCRIPT) return line ? `line ${line}` : "the script";
  return isLet({ key: field }) ? field : termOf(field).label;
}

/** The price of the draft as it now stands, or why there is none. */
export function PriceLine({ priced: { typing, price, faults }, excuse, warnings, onGoTo }: Props) {
  const styles = useStyles();

  function content() {
    const [fault] = typing ? [] : faults;
    if (fault?.field)
      return (
        <div>
          No price.{" "}
          <Link inline onClick={() => onGoTo(fault)}>
            Correct {placeName(fault)}
          </Link>
        </div>
      );
    if (fault) return <Caption1 className={styles.fault}>{fault.message}</Caption1>;
    if (excuse) return <Hint>{excuse}</Hint>;
    if (!price.result)
      return (
        <>
          <Hint>Pricing…</Hint>
          <Progress label="Pricing" done={price.progress || undefined} />
        </>
      );
    const { price: value, se } = price.result;
    return (
      <>
        <div className={styles.price}>
          {toError(value, Math.max(se ?? 0, FINEST * Math.abs(value)))}
        </div>
        <Hint>
          {se === null ? "Price, with no std. error" : `Price, std. error ${scientific(se)}`}
          {warnings > 0 && <b>, {plural(warnings, "warning")}</b>}
        </Hint>
      </>
    );
  }

  return (
    <div role="status" aria-label="Live price" className={styles.line} style={{ flex: 1 }}>
      {content()}
    </div>
  );
}
