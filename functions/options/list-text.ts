/** Lists typed as text: `{50,25}`, `50,25`, `0,5; 0,5`, `{1,0.5;0.5,1}`. */
import { QmcError } from "../../src/api/errors";
import { looksLikeDate } from "../cells/dates";
import { readingsOf } from "../cells/numbers";
import { quoted, tidy } from "../cells/text";

/** No number starts like this, so the comma before it belongs inside a number: `4,096`. */
const hasLeadingZero = (item: string) => /^0\d/.test(item) && !looksLikeDate(item);

/**
 * Splits text into rows of items. In brackets it is an array constant: commas part columns and
 * semicolons rows. Outside them `1,5` may be one number or two; `settle` says which where only
 * one makes sense for this key, and otherwise the text is refused.
 */
export function splitList(
  name: string,
  text: string,
  settle: (whole: number) => "number" | "list" | undefined,
): string[][] {
  const typed = tidy(text);
  const inner = /^[{[(](.*)[}\])]$/s.exec(typed)?.[1];
  const itemsOf = (list: string, separator: string | RegExp) => list.split(separator).map(tidy);
  const ambiguous = () =>
    new QmcError(
      `${name} is ${quoted(typed)}, which is ambiguous. Write a list as {1, 2}, ` +
        "and numbers as 1.5 or 1500.",
    );

  if (inner !== undefined) {
    const rows = inner.split(";").map((row) => itemsOf(row, ","));
    if (rows.flat().some(hasLeadingZero)) throw ambiguous();
    return rows;
  }

  const separator = [";", ", "].find((mark) => typed.includes(mark));
  if (separator) {
    const items = itemsOf(typed, separator);
    // `99,88; 98,87` may as well be a table.
    const isUnclear = (item: string) =>
      /^-?[1-9]\d*,[1-9]\d*$|^1,0$/.test(item) && settle(readingsOf(item)[0]) !== "number";
    if (items.some(isUnclear)) throw ambiguous();
    return [items];
  }

  const items = itemsOf(typed, typed.includes(",") ? "," : /\s(?!%|bp)/);
  const whole = readingsOf(typed).at(-1);
  const couldBeList = !items.some(hasLeadingZero);
  if (items.length === 1 || (whole === undefined && couldBeList)) return [items];
  const verdict = whole === undefined ? undefined : couldBeList ? settle(whole) : "number";
  if (verdict === undefined) throw ambiguous();
  return [verdict === "number" ? [typed] : items];
}
