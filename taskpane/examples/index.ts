/** The example sheets, as plain data: the pane inserts them and the playground opens on them. */
import { AUTOCALLABLE } from "./autocallable";
import { BARRIERS } from "./barriers";
import { DIMENSION } from "./dimension";
import { FIRST_ASIAN } from "./first-asian";
import { IMAI_TAN } from "./imai-tan";
import { MORTGAGE } from "./mortgage";
import { SEASONED } from "./seasoned";
import type { Example } from "./sheet";

export const EXAMPLES: readonly Example[] = [
  FIRST_ASIAN,
  SEASONED,
  AUTOCALLABLE,
  IMAI_TAN,
  DIMENSION,
  BARRIERS,
  MORTGAGE,
];
