/** `npm run papers -- [PAPER [TABLE…]]… [--workers N]`: our figures beside the printed ones. */
import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import { caflisch } from "./caflisch";
import { heWang } from "./he-wang";
import { imaiTan } from "./imai-tan";
import { sabino } from "./sabino";
import { select } from "./select";
import { aligned, type Library } from "./table";
import { wangFang } from "./wang-fang";

const PAPERS = [caflisch, imaiTan, sabino, wangFang, heWang];

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { workers: { type: "string", default: "1" } },
    allowPositionals: true,
  });
  const chosen = select(PAPERS, positionals);
  const library: Library = {
    // The built package, by its own name, as a user has it.
    qmc: createRequire(__filename)("qmc-excel"),
    options: { workers: Number(values.workers) },
  };
  for (const { paper, table } of chosen) {
    console.log(`## ${paper.citation}: ${table.title} [${paper.name} ${table.id}]\n`);
    if (table.note) console.log(`${table.note}\n`);
    const before = process.cpuUsage();
    const rows = [];
    for await (const row of table.rows(library)) rows.push(row);
    const { user, system } = process.cpuUsage(before);
    const seconds = ((user + system) / 1e6).toFixed(1);
    console.log(`${aligned(table.columns, rows)}\n\n${seconds} s of processor time\n`);
  }
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
