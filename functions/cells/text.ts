/** Text as people type and paste it. */

const LONGEST_QUOTE = 40;

/** One kind of space and of minus sign, no invisible marks, and no space at either end. */
export function tidy(text: string): string {
  if (!/[^ -~]| {2}/.test(text)) return text.trim();
  return text
    .replace(/\p{Cf}/gu, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace(/\s+/g, (spaces) => (/[\r\n]/.test(spaces) ? "\n" : " "))
    .trim();
}

/** The same for each line, so that blank lines still count. */
export function tidyLines(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map(tidy)
    .join("\n")
    .trimEnd();
}

/** What is left of a key or a word once case, spaces and punctuation are set aside. */
export function folded(text: string): string {
  return tidy(text)
    .toLowerCase()
    .replace(/[\s_/:='’′"-]/g, "");
}

/** A cell's value as a message shows it. */
export function quoted(value: number | string | boolean | null): string {
  if (value === null) return "blank";
  if (typeof value !== "string") return String(value).toUpperCase();
  const line = value.replace(/\p{Cc}/gu, " ");
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}

/** `a, b or c`. */
export function listed(words: readonly string[], conjunction = "or"): string {
  if (words.length < 2) return words.join("");
  return `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}
