/** Formulas on standard input, as editors, shells and spreadsheets write them. */
import { tidy } from "../functions/cells/text";

const END_OF_FILE = "\x1a";

/** PowerShell and Excel's "Unicode text" write UTF-16, the first not always with a mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    // Beyond ASCII a formula has only spaces, quotes and dashes, on which Windows code pages agree.
    // Node 20's windows-1252 decoder is really Latin-1, which lacks the last two.
    return Buffer.from(bytes)
      .toString("latin1")
      .replace(/[\x93\x94]/g, '"')
      .replace(/[\x96\x97]/g, "-");
  }
}

/** A column saved as CSV has quotes around each formula, and separators for the empty columns. */
function unwrapped(line: string): string {
  const field = tidy(line.replace(END_OF_FILE, "")).replace(/^[ ,;]+|(?<![ ,;])[ ,;]+$/g, "");
  const inner = /^"(.*)"$/.exec(field)?.[1];
  return inner === undefined ? field : inner.replaceAll('""', '"').trim();
}

export interface Line {
  /** Where it came from, for an error: `line 3`. */
  readonly place: string;
  readonly formula: string;
}

export function linesOf(bytes: Uint8Array): Line[] {
  return decode(bytes)
    .split(/\r*\n|\r/)
    .map((line, index) => ({ place: `line ${index + 1}`, formula: unwrapped(line) }))
    .filter(({ formula }) => formula !== "");
}
