/** A scripted trade as it is typed in the editor. */

/** The text of each field, by its key. */
export type Texts = Readonly<Partial<Record<string, string>>>;

export interface Draft {
  readonly script: string;
  /** By the name in lower case. It keeps the values of names that the script no longer has. */
  readonly lets: Texts;
  /** The market and the schedule: those of `TERMS`, and any other option that a cell gave. */
  readonly terms: Texts;
}

export interface Term {
  readonly label: string;
  /** What stands beside it on a sheet. */
  readonly unit: string;
  /** What an empty field shows. */
  readonly placeholder?: string;
  /** How a number from a cell is shown, where it is not as it is. */
  readonly shown?: "percent" | "date";
}

/** PAYOFF's arguments before the script, in their order. */
export const ARGUMENTS = ["spot", "rate", "vol", "maturity", "fixings"];
/** The field that holds option text, and so has no key before it in a formula. */
export const OPTIONS = "options";

const TERMS: Readonly<Partial<Record<string, Term>>> = {
  spot: { label: "Spot", unit: "today's price", placeholder: "one for each asset" },
  rate: {
    label: "Rate",
    unit: "a year, continuous",
    placeholder: "such as 3%, continuous",
    shown: "percent",
  },
  vol: {
    label: "Vol",
    unit: "a year, or a model",
    placeholder: "such as 25%, or a model",
    shown: "percent",
  },
  dividend: {
    label: "Dividend",
    unit: "a year, continuous",
    placeholder: "a yield, or a foreign rate",
    shown: "percent",
  },
  corr: { label: "Correlation", unit: "from -1 to 1", placeholder: "for several assets" },
  maturity: {
    label: "Maturity",
    unit: "years, a tenor or a date",
    placeholder: "years, 18M or a date",
    shown: "date",
  },
  fixings: {
    label: "Fixings",
    unit: "a count, or their dates",
    placeholder: "a count or a list",
    shown: "date",
  },
  valuation: { label: "Valuation", unit: "today's date", placeholder: "yyyy-mm-dd", shown: "date" },
  [OPTIONS]: { label: "Options", unit: "as in a formula", placeholder: "such as points=1024" },
};

export function termOf(key: string): Term {
  return TERMS[key] ?? { label: key, unit: "" };
}

/** The keys of a draft's fields, in the order in which they are shown. */
export function termKeys({ terms }: Draft): string[] {
  const keys = new Set([...Object.keys(TERMS), ...Object.keys(terms)]);
  return [...[...keys].filter((key) => key !== OPTIONS), OPTIONS];
}

export const EMPTY: Draft = {
  script: "",
  lets: {},
  terms: { spot: "100", rate: "3%", vol: "25%", maturity: "1", fixings: "1" },
};

/** A script may have any name, `constructor` among them. */
export function textIn(texts: Texts, key: string): string {
  return (Object.hasOwn(texts, key) && texts[key]) || "";
}

export function haveSameFields(one: Draft, other: Draft): boolean {
  return (["lets", "terms"] as const).every((part) =>
    Object.keys({ ...one[part], ...other[part] }).every(
      (key) => textIn(one[part], key) === textIn(other[part], key),
    ),
  );
}
