/** In arithmetic too, Univer would take the text "24,5%" for 245%. Excel gives #VALUE!. */
import {
  ErrorType,
  ErrorValueObject,
  StringValueObject,
  ValueObjectFactory,
} from "@univerjs/preset-sheets-core";
import { readEntry } from "./typed-text";

function wouldBeMisread(text: string): boolean {
  if (text.startsWith("=") || !/[,'’]/.test(text)) return false;
  const entry = readEntry(text);
  return entry.refusal !== undefined || entry.text !== text;
}

export function keepTextFromNumbers(): void {
  const { prototype } = StringValueObject;
  const convert = prototype.convertToNumberObjectValue;
  prototype.convertToNumberObjectValue = function (this: StringValueObject) {
    return wouldBeMisread(this.getValue())
      ? ErrorValueObject.create(ErrorType.VALUE)
      : convert.call(this);
  };
  // This makes a formula's constants, which come with their quotes.
  const create = ValueObjectFactory.create.bind(ValueObjectFactory);
  ValueObjectFactory.create = (raw, ...rest) => {
    const text = typeof raw === "string" ? raw.trim().replace(/^"(.*)"$/, "$1") : "";
    return wouldBeMisread(text) ? StringValueObject.create(text) : create(raw, ...rest);
  };
}
