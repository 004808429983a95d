/** Bundles the playground into dist/playground. It reads the add-in only when it runs. */
import { cpSync, rmSync } from "node:fs";
import { build } from "esbuild";

const outdir = "dist/playground";

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: ["playground/main.ts"],
  outdir,
  bundle: true,
  // Leaves Univer's hyphenation dictionaries, in files that are never fetched.
  splitting: true,
  format: "esm",
  minify: true,
  target: "es2022",
  define: { "process.env.NODE_ENV": '"production"' },
  logLevel: "warning",
});
cpSync("playground/public", outdir, { recursive: true });
