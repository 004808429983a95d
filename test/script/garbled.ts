/** Text that is mostly no script, and what the library may answer to it. */
import fc from "fast-check";
import { QmcError } from "../../src/api/errors";
import { FUNCTION_NAMES } from "../../src/script/names";
import { price } from "../support/inline";
import { randomTrades } from "./random-trades";

const WORDS =
  `S t i n last maturity a b v w calls IF THEN ELSE ELSEIF END ENDIF PAY AT STOP AND OR NOT
  MAX( MIN( SUM( HISTORY( ON( LN( EXP( IF( LARGE( MEDIAN( STDEV.S( ROUND( MOD( SUMPRODUCT( ( ) ) [ ] { }
  , ; + - * / ^ % = <> < >= 0 1 2 0.5 100 1e300 1e-320 1e999 45000 1,5 . " // == ' constructor __proto__
  [0] [4] [i] [-1] toString EXERCISE ≥ − ＋ 😀`.split(/\s+/);
const word = fc.constantFrom(...WORDS, "\n", "\n", "\r\n", "\0");
const unfit = fc.constantFrom(
  ..."S v w 0 -1 0.5 1e300 1e-320 S[4] S[0] w[i] HISTORY(t) HISTORY(S) {S,S} LN(0) S^99".split(" "),
);
const trades = randomTrades({ wild: true });

const withScript = (scripts) =>
  fc.tuple(trades, scripts).map(([trade, script]) => ({ ...trade, script }));

/** Each edit drops up to two tokens, and may put a word there. */
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(word, { maxLength: 1 })), {
  minLength: 1,
  maxLength: 2,
});

export const GARBLED = {
  "random text": withScript(fc.string({ unit: fc.oneof(word, fc.string({ unit: "binary" })) })),
  "token soup": withScript(fc.array(word, { maxLength: 8 }).map((words) => words.join(" "))),
  "a call on unfit arguments": withScript(
    fc
      .tuple(fc.constantFrom(...FUNCTION_NAMES), fc.array(unfit, { minLength: 1, maxLength: 3 }))
      .map(([name, args]) => `PAY SUM(${name}(${args.join(", ")}))`),
  ),
  "a mutated script": fc.tuple(trades, edits).map(([trade, changes]) => {
    const tokens = trade.script.match(/[\w.]+\(?|[<>=]+|\S|\n/g);
    for (const [at, drops, added] of changes) tokens.splice(at % tokens.length, drops, ...added);
    return { ...trade, script: tokens.join(" ") };
  }),
};

/** What is wrong with the answer, unless it is a finite price or an error that says where to look. */
export async function badAnswer(trade) {
  try {
    const found = await price(trade, { points: 16, replicates: 2 });
    return Number.isFinite(found.price + (found.se ?? 0))
      ? undefined
      : `${found.price} ± ${found.se}`;
  } catch (error) {
    const isNamed = /^script (line \d+: |never pays)|limit/.test(error.message);
    return error instanceof QmcError && isNamed && !/undefined|NaN|\[object/.test(error.message)
      ? undefined
      : error.stack;
  }
}
