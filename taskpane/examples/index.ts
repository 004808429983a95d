/** The example sheets, as plain data: the pane inserts them and the playground opens on them. */
import { AUTOCALLABLE } from "./autocallable";
import { BARRIERS } from "./barriers";
import { CALIBRATION } from "./calibration";
import { COMMODITY } from "./commodity";
import { DIMENSION } from "./dimension";
import { FIRST_ASIAN } from "./first-asian";
import { FX_BARRIER } from "./fx-barrier";
import { IMAI_TAN } from "./imai-tan";
import { MORTGAGE } from "./mortgage";
import { SEASONED } from "./seasoned";
import type { Example } from "./sheet";
import { WORST_OF } from "./worst-of";

/** By the heading that they stand under. */
export const EXAMPLE_GROUPS: Readonly<Record<string, readonly Example[]>> = {
  "Desk work": [WORST_OF, COMMODITY, FX_BARRIER, CALIBRATION, SEASONED, AUTOCALLABLE, FIRST_ASIAN],
  "From the papers": [IMAI_TAN, DIMENSION, BARRIERS, MORTGAGE],
};

export const EXAMPLES = Object.values(EXAMPLE_GROUPS).flat();
