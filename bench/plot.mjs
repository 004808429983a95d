// Redraws the convergence plot of docs/performance.md.
import { writeFileSync } from "node:fs";
import { convergence } from "qmc-excel";
import { asian } from "./trades.mjs";

const SERIES = [
  ["sampler=mc", "#6b6b6b", { sampler: "mc" }],
  ["path=standard", "#b35c00", { path: "standard" }],
  ["path=pca", "#1a7f37", { path: "pca" }],
  ["auto", "#0f6cbd", {}],
];
const POWERS = [6, 8, 10, 12, 14, 16];
const DECADES = [0, -2, -4, -6, -8, -10];

const x = (points) => (70 + 45 * (Math.log2(points) - POWERS[0])).toFixed(1);
const y = (se) => (40 - 30 * Math.log10(se)).toFixed(1);
const text = (left, top, words, more = "") =>
  `<text x="${left}" y="${top}" ${more}>${words}</text>`;

const parts = [
  '<rect width="640" height="390" fill="#fff"/>',
  text(
    20,
    20,
    "Standard error of an at-the-money Asian call on 250 fixings, 16 replicates",
    'font-weight="bold"',
  ),
  text(295, 380, "Points in each replicate", 'text-anchor="middle"'),
  ...DECADES.map((decade) => `<path d="M70 ${y(10 ** decade)}H520" stroke="#ddd"/>`),
  ...DECADES.map((decade) => text(62, y(10 ** decade), `1e${decade}`, 'dy="4" text-anchor="end"')),
  ...POWERS.map((power) => text(x(2 ** power), 358, 2 ** power, 'text-anchor="middle"')),
];
for (const [label, colour, method] of SERIES) {
  const { rows } = await convergence(asian(250), { ...method, points: 2 ** POWERS.at(-1) });
  const shown = rows.filter(({ points }) => points >= 2 ** POWERS[0]);
  const line = shown.map(({ points, se }) => `${x(points)},${y(se)}`).join(" ");
  parts.push(`<polyline points="${line}" fill="none" stroke="${colour}" stroke-width="2"/>`);
  parts.push(text(528, y(shown.at(-1).se), label, `dy="4" fill="${colour}"`));
}
const root =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 390" font-family="sans-serif" font-size="13">';
writeFileSync(
  new URL("../docs/images/convergence.svg", import.meta.url),
  `${[root, ...parts, "</svg>"].join("\n")}\n`,
);
