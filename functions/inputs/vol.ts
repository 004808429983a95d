/** The vol argument: numbers, model texts, or a mix with one for each asset. */
import { QmcError } from "../../src/api/errors";
import { DECAY_PARAMETERS, type AssetVol } from "../../src/models/vols";
import type { ModelSpec, Vol, VolSurface } from "../../src/models/market";
import type { Grid, Value } from "../cells/grid";
import { OTHER_VOLS } from "../cells/labels";
import { filledLength, isSingle, type List } from "../cells/lists";
import { quoted } from "../cells/text";
import { inDecimals, VOL } from "../cells/units";
import { asNumber } from "../cells/values";
import type { Assets } from "./assets";
import { assetList } from "./by-date";
import type { Call } from "./call";
import { parseModel } from "./model-text";

export interface VolInput {
  /** Its lists of one value for each asset, which help to count the assets. */
  readonly lists: readonly List[];
  forAssets(assets: Assets): Vol;
}

function isForOneAsset(vol: number | ModelSpec): vol is AssetVol | VolSurface {
  if (typeof vol === "number" || vol.kind === "curve" || vol.kind === "surface") return true;
  return vol.kind === "decay" && ![vol.start, vol.end, vol.tau].some(Array.isArray);
}

function volList(range: Grid, { warn }: Call): List {
  const list = inDecimals(assetList("vol", range), VOL, warn);
  if (OTHER_VOLS.test(list.header ?? ""))
    warn(`vol is headed ${quoted(list.header ?? "")}, but is read as an annual lognormal vol.`);
  return list;
}

export function readVol(range: Grid, call: Call): VolInput {
  const list = volList(range, call);
  const asVol = (name: string, value: Value) =>
    (typeof value === "string" && parseModel(name, value, call)) || asNumber(name, value);

  const only = filledLength(list) <= 1 ? asVol("vol", list.cells[0]) : undefined;
  if (only === undefined || (isForOneAsset(only) && (!isSingle(list) || list.header))) {
    const asAssetVol = (name: string, value: Value) => {
      const vol = asVol(name, value);
      if (isForOneAsset(vol)) return vol;
      throw new QmcError(
        `${name} is a model that must stand alone. A range of vols takes numbers, and one-asset ` +
          "VOLCURVE, VOLDECAY or VOLSURFACE models.",
      );
    };
    return { lists: [list], forAssets: (assets) => assets.each(list, asAssetVol) };
  }
  if (typeof only === "number" || only.kind !== "decay")
    return { lists: [], forAssets: () => only };

  const lists = DECAY_PARAMETERS.map((key) => ({
    name: `vol's ${key}`,
    cells: [only[key]].flat(),
    labels: Array.isArray(only[key]) ? only.assets : undefined,
  }));
  return {
    lists,
    forAssets(assets) {
      const [start, end, tau] = lists.map((each) => assets.each(each, asNumber));
      return { kind: "decay", start, end, tau };
    },
  };
}
