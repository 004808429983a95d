/** Cuts option text, such as `path=PCA; lss=50,25, points: 4,096`, into keys and values. */
import { tidy } from "../cells/text";

export interface Pair {
  readonly key: string;
  /** Empty where the text ends at the key. */
  readonly value: string;
}

/** `=`, or a colon that is not inside a time of day. */
const MARK = /:?=|(?<!\d):/;

/** Parts text at semicolons and line breaks, but not inside a list such as `{1;2}` or `1;2`. */
function clausesOf(text: string): string[] {
  const clauses: string[] = [];
  let depth = 0;
  for (const piece of text.split(/[;\n]/).map(tidy).filter(Boolean)) {
    const continues =
      clauses.length > 0 && (depth > 0 || /^[\d.+-][^=]*?($|[, ]\p{L})/u.test(piece));
    if (continues) clauses[clauses.length - 1] += `;${piece}`;
    else clauses.push(piece);
    depth += piece.split(/[{[(]/).length - piece.split(/[}\])]/).length;
  }
  return clauses;
}

/** Where the next key starts in the text between two marks, such as `4,096, day count`. */
function startOfKey(between: string, isKey: (text: string) => boolean): number {
  const words = [...between.matchAll(/[^ ,]+/g)].slice(-2);
  const twoWords = words.length === 2 && isKey(between.slice(words[0].index));
  return (twoWords ? words[0] : words.at(-1))?.index ?? 0;
}

function pairsOf(clause: string, isKey: (text: string) => boolean): Pair[] {
  const [first, ...rest] = clause.split(MARK).map(tidy);
  if (rest.length === 0) {
    const [key, ...value] = first.split(" ");
    return [
      !isKey(first) && isKey(key) ? { key, value: value.join(" ") } : { key: first, value: "" },
    ];
  }
  let key = first;
  return rest.map((between, index) => {
    const end = index === rest.length - 1 ? between.length : startOfKey(between, isKey);
    const value = tidy(between.slice(0, end)).replace(/ ?,$/, "");
    const pair = { key, value: value.replace(/^(["'])(.*)\1$/, "$2") };
    key = between.slice(end);
    return pair;
  });
}

export function splitPairs(text: string, isKey: (text: string) => boolean): Pair[] {
  return clausesOf(tidy(text)).flatMap((clause) => pairsOf(clause, isKey));
}
