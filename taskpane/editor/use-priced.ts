import { useEffect, useMemo, useState } from "react";
import type { SettingsState } from "../../functions/session";
import type { PriceResult } from "../../src/plans/requests";
import { tokensOf } from "../../src/script/tokens";
import { type Answer, useAnswers } from "../shared/answers";
import type { Draft } from "./draft";
import { type Fault, faultOf } from "./faults";
import { letsOf } from "./inputs";
import { readDraft, type ReadTrade } from "./reading";
import type { ScriptName } from "./script-names";

/** The pause in typing after which a draft is read. */
const SETTLE_MS = 300;

export interface Priced {
  /** The draft has changed since it was read. It then has no `trade` and no price. */
  readonly typing: boolean;
  /** Present while the draft is valid as far as is known. */
  readonly trade?: ReadTrade;
  readonly price: Answer<PriceResult>;
  /** These are as they were at the last pause, so that they do not flicker with each key. */
  readonly names: readonly ScriptName[];
  readonly faults: readonly Fault[];
  readonly mayStop: boolean;
}

/** Prices a draft as it is typed, and one with a new `id` at once. Each change cancels the last run. */
export function usePriced(id: number, draft: Draft, { values, problem }: SettingsState): Priced {
  const [paused, setPaused] = useState({ id, draft });
  if (paused.id !== id) setPaused({ id, draft });
  useEffect(() => {
    const timer = setTimeout(setPaused, SETTLE_MS, { id, draft });
    return () => clearTimeout(timer);
  }, [id, draft]);
  const settled = paused.draft;
  const typing = settled !== draft;

  const reading = useMemo(() => readDraft(settled, values), [settled, values]);
  const names = useMemo(() => letsOf(settled), [settled]);
  const mayStop = useMemo(
    () => tokensOf(settled.script).some(({ key }) => key === "stop"),
    [settled],
  );
  const trade = typing || problem ? undefined : reading.trade;
  const [price = { progress: 0 }] = useAnswers<"price">(trade ? [trade.request] : []);
  const { error } = price;
  const faults = useMemo(
    () => (error ? [faultOf(error, settled)] : reading.faults),
    [error, reading],
  );
  return { typing, trade: error ? undefined : trade, price, names, faults, mayStop };
}
