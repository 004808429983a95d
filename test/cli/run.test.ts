import { run } from "../../cli/run";
import manifest from "../../package.json";
import { submit } from "../support/inline";

async function qmc(args, input: string | Uint8Array = "") {
  const seen = { out: "", err: "", workers: undefined };
  const status = await run(args, {
    read: async () => Buffer.from(input),
    print: (text) => (seen.out += text),
    warn: (text) => (seen.err += text),
    runtime: (workers) => ((seen.workers = workers), { submit }),
  });
  return { status, ...seen };
}

// With no vol and no rate, these are worth their intrinsic values.
const CALL = "=QMC.EUROPEAN(1,0.75,0,0,1)";
const PUT = '=QMC.EUROPEAN(1,1.5,-0,0,1,"type=put; seed=1")';
const BAD = '=QMC.EUROPEAN(1,1,0,0,1,"tpye=put")';

test("prints each formula's cells, parted by tabs", async () => {
  expect(await qmc([CALL, PUT])).toEqual({ status: 0, out: "0.25\n0.5\n", err: "" });
  expect((await qmc(["=QMC.SETTINGS()"])).out).toMatch(/^path\tauto\nsampler\tsobol\n/);
});

test("a failure keeps its place, gives its line, and makes the status 1", async () => {
  const { status, out, err } = await qmc([], `${CALL}\n\n${BAD}\n${PUT}`);
  expect({ status, out }).toEqual({ status: 1, out: "0.25\n#VALUE!\n0.5\n" });
  expect(err).toBe('qmc: line 3: #VALUE! "tpye" is not an option. Did you mean type?\n');
});

test("--json prints a line for each formula", async () => {
  const lines = (await qmc(["--json", CALL, BAD])).out.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    [[0.25]],
    { error: { code: "#VALUE!", message: expect.stringContaining("tpye") } },
  ]);
});

const TEXT = `${CALL}\r\n \r\n${PUT}\r\n`;
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["CRLF and blank lines", TEXT],
  ["a byte-order mark", `\ufeff${TEXT}`],
  ["CR alone", TEXT.replaceAll("\n", "")],
  ["UTF-16", utf16(`\ufeff${TEXT}`)],
  ["big-endian UTF-16", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16 with no mark", utf16(TEXT)],
  ["big-endian UTF-16 with no mark", utf16(TEXT).swap16()],
  [
    "a Windows code page",
    Buffer.from("=QMC.EUROPEAN(0.125,\xa0\x960.125,0,0,1,\x93type=call\x94)\n" + PUT, "latin1"),
  ],
  ["a column saved as CSV", `"${CALL}",,\n,,\n"${PUT.replaceAll('"', '""')}",,\n\x1a`],
])("standard input with %s", async (_, input) =>
  expect(await qmc([], input)).toEqual({ status: 0, out: "0.25\n0.5\n", err: "" }),
);

test("--help, --version and --workers", async () => {
  expect((await qmc(["--help"])).out).toContain("QMC.NIG(alpha, beta, delta, [mu])");
  expect((await qmc(["--version"])).out).toBe(`${manifest.version}\n`);
  expect(await qmc([CALL, "--workers", "3"])).toMatchObject({ status: 0, workers: 3 });
});

test.each([
  [[], /no formula/],
  [["--jsn", CALL], /--jsn.*--help/],
  [["--workers", "none", CALL], /--workers is "none"/],
])("%j is refused", async (args, message) =>
  expect(await qmc(args)).toMatchObject({
    status: 1,
    out: "",
    err: expect.stringMatching(message),
  }),
);
