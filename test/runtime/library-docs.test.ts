import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const page = readFileSync("docs/library.md", "utf8");
const examples = [...page.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

// From the checkout's root, "qmc-excel" names the built package itself.
test.each(examples)("example %# runs on the built package, and its process exits", (code) => {
  const options = { encoding: "utf8", timeout: 100_000 };
  const printed = execFileSync(process.execPath, ["--input-type=module", "-e", code], options);
  expect(parseFloat(printed)).toBeGreaterThan(0);
  expect(printed).not.toMatch(/NaN|undefined/);
});
