/** The form's text, laid over the saved settings until it is applied. */
import { useState } from "react";
import {
  METHOD_KEYS,
  METHOD_OPTIONS,
  formatSetting,
  type MethodKey,
} from "../../functions/options/method-options";
import type { SettingsState } from "../../functions/session";
import { DEFAULT_METHOD, type Method } from "../../src/api/method";
import { messageOf } from "../shared/text";

export type Texts = Readonly<Record<MethodKey, string>>;

export interface Reading {
  /** The valid settings that differ from their defaults: all that a workbook needs to store. */
  readonly values: Partial<Method>;
  readonly errors: Partial<Record<MethodKey, string>>;
}

export interface Draft extends Reading {
  readonly texts: Texts;
  readonly valid: boolean;
  /** Whether the form says something other than the saved settings. */
  readonly changed: boolean;
  edit(key: MethodKey, text: string): void;
  /** Fills the whole form: what `values` leaves out takes its default. */
  fill(values: Partial<Method>): void;
  /** Goes back to the saved settings. */
  discard(): void;
}

export function textsOf(values: Partial<Method>): Texts {
  const method = { ...DEFAULT_METHOD, ...values };
  return Object.fromEntries(
    METHOD_KEYS.map((key) => [key, formatSetting(key, method[key])]),
  ) as Texts;
}

const DEFAULT_TEXTS = textsOf({});

/** An empty field means its default, which it shows as a placeholder. */
export function readTexts(texts: Texts): Reading {
  const values: Record<string, unknown> = {};
  const errors: Reading["errors"] = {};
  for (const key of METHOD_KEYS) {
    if (texts[key].trim() === "") continue;
    try {
      const value = METHOD_OPTIONS[key].parse(texts[key]);
      if (formatSetting(key, value) !== DEFAULT_TEXTS[key]) values[key] = value;
    } catch (error) {
      errors[key] = messageOf(error);
    }
  }
  return { values, errors };
}

export function withoutDefaults(values: Partial<Method>): Partial<Method> {
  return readTexts(textsOf(values)).values;
}

export function sameSettings(one: Partial<Method>, other: Partial<Method>): boolean {
  return JSON.stringify(textsOf(one)) === JSON.stringify(textsOf(other));
}

export function useDraft({ values: saved, fromCoAuthor }: SettingsState): Draft {
  const [edits, setEdits] = useState({ on: saved, texts: {} as Partial<Texts> });
  // Edits lapse when the user saves settings. A co-author's save changes the other fields only.
  if (edits.on !== saved) setEdits({ on: saved, texts: fromCoAuthor ? edits.texts : {} });
  const texts = { ...textsOf(saved), ...edits.texts };
  const reading = readTexts(texts);
  const valid = Object.keys(reading.errors).length === 0;
  return {
    ...reading,
    texts,
    valid,
    changed: !valid || !sameSettings(reading.values, saved),
    edit: (key, text) => setEdits({ on: saved, texts: { ...edits.texts, [key]: text } }),
    fill: (values) => setEdits({ on: saved, texts: textsOf(values) }),
    discard: () => setEdits({ on: saved, texts: {} }),
  };
}
