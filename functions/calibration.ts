/** CALIBRATE as the catalogue lists it. */
import type { FunctionEntry } from "./entry";
import { shared } from "./options/trade-options";
import { options, rate, spot } from "./parameters";

export const CALIBRATE: FunctionEntry = {
  name: "CALIBRATE",
  group: "Calibration",
  description:
    "Gives the Heston or NIG model nearest a surface's implied vols, to pass as vol. output also takes a parameter's name, rmse and worst (in vol: 0.01 is one point), fit, table and warning.",
  keywords:
    "calibration least squares smile skew volatility quotes parameters stochastic vol error local",
  parameters: [
    {
      name: "model",
      help: '"HESTON" or "NIG"; or "SURFACE", to report how near the local-vol fit comes.',
    },
    spot,
    rate,
    { name: "surface", help: "The quotes, as the text that QMC.VOLSURFACE gives." },
    options,
  ],
  options: shared("dividend", "forwards", "cashdividends", "valuation", "daycount", "output"),
  several: "Calibrate each asset by itself.",
  example:
    '=QMC.CALIBRATE("HESTON",100,3%,QMC.VOLSURFACE({0.25;1;2},{80,100,120},{0.294,0.222,0.18;0.275,0.229,0.196;0.267,0.238,0.215}))',
};
