/** Lays a trade out as a sheet: its inputs, its script, and the formulas that price it. */
import { usageOf } from "../../functions/inputs/usage";
import { QmcError } from "../../src/api/errors";
import { asText } from "../excel";
import { DATE, ERROR, INPUT, NOTE, PERCENT } from "../examples/sheet";
import { type Block, type Example, type Style } from "../examples/sheet";
import { down, example, format, header, put } from "../examples/sheet";
import { quotedText } from "./field-cells";
import { argumentsOf, type Input, isLet } from "./inputs";
import { linesOf, type ReadTrade } from "./reading";

const COLUMNS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
/** The labels, the units, a gap and the four columns of the cash flows leave this many. */
const WIDEST = COLUMNS.length - 7;
/** A taller input goes below the others. */
const TALLEST = 12;
/** Blank cells in the script's range, for more lines. */
const SPARE_LINES = 3;
const FIRST_ROW = 4;
/** The characters that an input's cell shows. */
const WIDEST_TEXT = 12;

const AMOUNT: Style = { numberFormat: "#,##0.00000" };
const FORMATS = { percent: PERCENT, date: DATE };
const RESULTS = [
  { label: "Price", unit: "in the units of PAY", style: { ...AMOUNT, bold: true } },
  { label: "Std. error", unit: "of the price", output: "se", style: ERROR },
  { label: "Expected life", unit: "years", output: "life", style: { numberFormat: "0.00" } },
];

const widthOf = ({ cells }: Input) => cells[0].length;
const across = (count: number, first: string) => [first, ...Array<string>(count - 1).fill("")];
/** The spaces set it off from the number on its left. */
const unitAt = (cell: string, unit: string) => put(cell, [[unit && `  ${unit}`]], NOTE);
/** Such names share one range of names beside values, to which a row is easily added. */
const isPlainLet = (input: Input) =>
  isLet(input) && input.cells.flat().length === 1 && typeof input.cells[0][0].value === "number";

/** The input's label and its cells, from column B of a row. The first block holds the cells. */
function inputBlocks({ label, cells }: Input, row: number): Block[] {
  const entries = cells.map((line) =>
    line.map(({ value }) => (typeof value === "number" ? value : asText(String(value ?? "")))),
  );
  const flat = cells.flatMap((line, i) =>
    line.map(({ shown }, j) => ({ shown, address: COLUMNS[1 + j] + (row + i) })),
  );
  const shared = flat.every(({ shown }) => shown === flat[0].shown) ? flat[0].shown : undefined;
  const formats = flat.flatMap(({ shown, address }) =>
    shown && !shared ? format(address, FORMATS[shown]) : [],
  );
  // Text that its cell cuts off, such as a model's, should show its start.
  const align = entries
    .flat()
    .some((entry) => typeof entry === "string" && entry.length > WIDEST_TEXT)
    ? "Left"
    : "Right";
  const values = put(`B${row}`, entries, { ...INPUT, align, ...(shared && FORMATS[shared]) });
  return [values, ...formats, put(`A${row}`, [[asText(label)]])];
}

/** The inputs under their headings, from a row on, and where each one's cells are. */
function inputSections(inputs: readonly Input[], first: number, width: number) {
  const isTall = ({ cells }: Input) => cells.length > TALLEST;
  const short = inputs.filter((input) => !isTall(input));
  const sections = {
    "Market and schedule": short.filter((input) => !isLet(input)),
    "Names in the script": [true, false].flatMap((plain) =>
      short.filter((input) => isLet(input) && isPlainLet(input) === plain),
    ),
    "Long lists": inputs.filter(isTall),
  };
  const blocks: Block[] = [];
  const places = new Map<Input, Block>();
  let row = first;
  for (const [heading, members] of Object.entries(sections)) {
    if (members.length > 0) blocks.push(...header(`A${row++}`, across(width + 2, heading)));
    for (const input of members) {
      const own = inputBlocks(input, row);
      places.set(input, own[0]);
      blocks.push(...own, unitAt(COLUMNS[widthOf(input) + 1] + row, input.unit));
      row += input.cells.length;
    }
    if (members.length > 0) row++;
  }
  return { blocks, places };
}

function callText(inputs: readonly Input[], places: ReadonlyMap<Input, Block>, script: string) {
  const rows = inputs.filter(isPlainLet).map((input) => (places.get(input) as Block).row + 1);
  const names = rows.length > 0 ? ['"let"', `A${rows[0]}:B${rows.at(-1)}`] : [];
  const others = inputs.filter((input) => !isPlainLet(input));
  const address = (input: Input) => (places.get(input) as Block).address;
  return [...argumentsOf(others, script, address, quotedText), ...names].join(",");
}

export function tradeSheet(title: string, script: string, { inputs, request }: ReadTrade): Example {
  const wide = inputs.find((input) => widthOf(input) > WIDEST);
  if (wide)
    throw new QmcError(
      `${wide.key} has ${widthOf(wide)} columns, and a new sheet has room for ${WIDEST}.`,
    );
  const width = Math.max(...inputs.map(widthOf));
  const [units, gap, time, value, se, stop] = COLUMNS.slice(width + 1);
  const { blocks, places } = inputSections(inputs, FIRST_ROW + RESULTS.length + 2, width);

  const lines = linesOf(script);
  const [top, bottom] = [FIRST_ROW + 1, FIRST_ROW + lines.length + SPARE_LINES];
  const call = callText(inputs, places, `${time}${top}:${time}${bottom}`);
  const formula = (output?: string) => `=QMC.PAYOFF(${call}${output ? `,"output=${output}"` : ""})`;
  const { fixings } = request.trade;
  // With AT, a fixing may pay on its own date and on a later one.
  const dates =
    (usageOf(script).words.has("at") ? 2 : 1) *
      (typeof fixings === "number" ? fixings : fixings.length) +
    1;
  const flows = bottom + 3;
  const below = (column: string) => `${column}${flows + 1}:${column}${flows + dates}`;

  return example({
    sheet: "Payoff",
    title,
    summary: "",
    hint: "Change a blue cell. To edit the script in the task pane's Payoff view, select B5 and choose Open.",
    widths: {
      A: 108,
      ...Object.fromEntries(COLUMNS.slice(1, width + 1).map((column) => [column, 66])),
      ...{
        [units]: 66,
        [gap]: width > 2 ? 12 : 66,
        [time]: 54,
        [value]: 84,
        [se]: 54,
        [stop]: 114,
      },
    },
    blocks: [
      ...header(`A${FIRST_ROW}`, across(width + 2, "Results")),
      ...RESULTS.flatMap(({ label, unit, output, style }, k) => [
        put(`A${top + k}`, [[label]]),
        put(`B${top + k}`, [[formula(output)]], style),
        unitAt(`C${top + k}`, unit),
      ]),
      ...blocks,
      ...header(time + FIRST_ROW, across(4, "Script, run once at each fixing")),
      down(time + top, lines.map(asText)),
      format(`${time}${top}:${stop}${bottom}`, { ...INPUT, align: "Left" }),
      ...header(time + (flows - 1), across(4, "Cash flows, with times in years")),
      put(time + flows, [[formula("cashflows")]]),
      format(`${time}${flows}:${stop}${flows}`, { bold: true, align: "Right" }),
      format(below(time), { numberFormat: "0.000" }),
      format(below(value), AMOUNT),
      format(below(se), ERROR),
      format(below(stop), PERCENT),
    ],
  });
}
