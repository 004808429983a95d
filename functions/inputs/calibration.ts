/** The arguments of CALIBRATE. */
import { listOf } from "../../src/api/checks";
import { QmcError } from "../../src/api/errors";
import { largest } from "../../src/math/vectors";
import type { Request } from "../../src/plans/requests";
import { extentOf, type Grid, isVacant } from "../cells/grid";
import { withoutHeaders } from "../cells/headers";
import { isLabel } from "../cells/labels";
import { quoted } from "../cells/text";
import { type Choice, findWord, parseWord } from "../cells/words";
import type { Call } from "./call";
import { readMarket } from "./market";
import { parseSurfaceText } from "./model-text";

type Model = Request<"calibrate">["model"];

const MODELS: readonly Choice<Model>[] = [
  { value: "heston" },
  { value: "nig", aliases: ["normal inverse gaussian"] },
  { value: "surface", aliases: ["volsurface", "local vol"] },
];

/** One word, which may stand under a header. */
function readModel(range: Grid): Model {
  const filled = range.flat().filter((value) => !isVacant(value));
  const isHeaded =
    filled.length === 2 && isLabel(filled[0]) && !findWord(String(filled[0]), MODELS);
  if (filled.length === 1 || isHeaded)
    return parseWord("model", String(filled.at(-1)).replace(/^qmc\./i, ""), MODELS);
  throw new QmcError(
    `model is ${filled.length ? "several cells" : "blank"}. It takes one word: HESTON, NIG or SURFACE.`,
  );
}

function readSurface(call: Call) {
  const { grid } = withoutHeaders(call.args.surface);
  const { rows, columns } = extentOf(grid);
  const [[text]] = grid;
  const isOne = rows * columns <= 1;
  const settled = isOne && typeof text === "string" && parseSurfaceText("surface", text, call);
  if (settled) return { ...settled, text };
  const [given] = call.args.surface.flat().filter((value) => !isVacant(value));
  const got = !isOne ? "a range of several cells" : given ? quoted(given) : "blank";
  throw new QmcError(`surface is ${got}. It takes QMC.VOLSURFACE(expiries, strikes, vols).`);
}

export function readCalibration(call: Call) {
  const model = readModel(call.args.model);
  const { surface, transposed, text } = readSurface(call);
  // The market is read as a trade's that lasts to the last expiry. No forward depends on its vol.
  const args = { ...call.args, vol: [[0]], maturity: [[largest(surface.expiries)]] };
  const { spot, rate, dividend, forwards, cashdividends } = readMarket({ ...call, args }).market;
  const market = { spot: listOf(spot)[0], rate, dividend, forwards, cashdividends };
  return {
    request: { kind: "calibrate", model, ...market, surface } as const,
    given: { text, transposed },
  };
}
