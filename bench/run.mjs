// `npm run bench` runs every section; `npm run bench -- speed scaling` runs those named.
import { cpus } from "node:os";
import { affine } from "./affine.mjs";
import { calibration } from "./calibration.mjs";
import { efficiency } from "./efficiency.mjs";
import { honesty } from "./honesty.mjs";
import { rare } from "./rare.mjs";
import { risks } from "./risk.mjs";
import { scaling } from "./scaling.mjs";
import { scripts } from "./scripts.mjs";
import { setUp } from "./set-up.mjs";
import { smile } from "./smile.mjs";
import { solving } from "./solve.mjs";
import { speed } from "./speed.mjs";
import { watched } from "./watched.mjs";
import { benchWorkbook } from "./workbook.mjs";

const SECTIONS = {
  speed,
  efficiency,
  scaling,
  scripts,
  affine,
  watched,
  "set-up": setUp,
  solve: solving,
  smile,
  risk: risks,
  calibration,
  honesty,
  rare,
  workbook: benchWorkbook,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section ${unknown}. Choose from ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(1);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of asked.length ? asked : Object.keys(SECTIONS)) await SECTIONS[name]();
