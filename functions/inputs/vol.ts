/** The vol argument: numbers, model texts, or a mix with one for each asset. */
import { QmcError } from "../../src/api/errors";
import type { AssetVol, ModelSpec, Vol } from "../../src/api/trade";
import type { Grid, Value } from "../cells/grid";
import {
  type Expected,
  filledLength,
  isSingle,
  type List,
  listOf,
  oneOrEach,
} from "../cells/lists";
import { asNumber } from "../cells/values";
import type { Calendar } from "./calendar";
import { parseModel } from "./models";

export interface VolInput {
  /** Its lists of one value for each asset, which help to count the assets. */
  readonly lists: readonly List[];
  forAssets(assets: Expected): Vol;
}

function isForOneAsset(vol: number | ModelSpec): vol is AssetVol {
  if (typeof vol === "number" || vol.kind === "curve") return true;
  return vol.kind === "decay" && ![vol.start, vol.end, vol.tau].some(Array.isArray);
}

export function readVol(range: Grid, calendar: Calendar): VolInput {
  const list = listOf("vol", range);
  const asVol = (name: string, value: Value) =>
    (typeof value === "string" && parseModel(name, value, calendar)) || asNumber(name, value);

  const only = filledLength(list) <= 1 ? asVol("vol", list.cells[0]) : undefined;
  if (only === undefined || (isForOneAsset(only) && !isSingle(list))) {
    const asAssetVol = (name: string, value: Value) => {
      const vol = asVol(name, value);
      if (isForOneAsset(vol)) return vol;
      throw new QmcError(
        `${name} is a model that must stand alone. A range of vols takes numbers, and one-asset ` +
          "VOLCURVE or VOLDECAY models.",
      );
    };
    return { lists: [list], forAssets: (assets) => oneOrEach(list, assets, asAssetVol) };
  }
  if (typeof only === "number" || only.kind !== "decay")
    return { lists: [], forAssets: () => only };

  const lists = (["start", "end", "tau"] as const).map((key) => ({
    name: `vol's ${key}`,
    cells: [only[key]].flat(),
  }));
  return {
    lists,
    forAssets(assets) {
      const [start, end, tau] = lists.map((each) => oneOrEach(each, assets, asNumber));
      return { kind: "decay", start, end, tau };
    },
  };
}
