import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { get } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { generateCertificates } from "office-addin-dev-certs";

const root = join(__dirname, "../..");
const QMC = [join(root, "dist/node/qmc.cjs"), "serve"];
const folder = mkdtempSync(join(tmpdir(), "qmc-serve-"));
const [ca, cert, key] = ["ca.crt", "localhost.crt", "localhost.key"].map((f) => join(folder, f));
const OWN = ["--cert", cert, "--key", key];

let server, port;
let printed = "";

async function request(path) {
  const options = {
    host: "127.0.0.1",
    servername: "localhost",
    ca: readFileSync(ca),
    agent: false,
  };
  const [response] = await once(get({ ...options, port, path }), "response");
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

beforeAll(async () => {
  // This writes three files and leaves the system's trust store alone.
  const quiet = jest.spyOn(console, "log").mockImplementation();
  await generateCertificates(ca, cert, key);
  quiet.mockRestore();
  server = spawn(process.execPath, [...QMC, "--port", "0", ...OWN], {
    stdio: ["ignore", "pipe", 2],
  });
  for await (const chunk of server.stdout.iterator({ destroyOnReturn: false }))
    if ((printed += chunk).includes("in a cell")) break;
  port = Number(/https:\/\/localhost:(\d+)/.exec(printed)[1]);
});

afterAll(() => {
  server?.kill();
  rmSync(folder, { recursive: true });
});

test("it says where the manifest is and how to sideload it", () => {
  expect(printed).toContain(`https://localhost:${port}/manifest.xml`);
  expect(printed).toMatch(/Windows.*Mac.*Web/s);
});

test.each([
  ["taskpane.html", "text/html;charset=utf-8"],
  ["functions.js", "text/javascript"],
  ["kernels.wasm", "application/wasm"],
  ["icons/icon-32.png", "image/png"],
])("it serves %s as built", async (file, type) => {
  const { headers, body } = await request(`/${file}?v=1`);
  expect(headers["content-type"]).toBe(type);
  expect(body.equals(readFileSync(join(root, "dist/addin", file)))).toBe(true);
});

test("Office may cache the icons, but must check the page", async () => {
  const caching = async (path) => (await request(path)).headers["cache-control"];
  expect(await caching("/icons/icon-32.png")).toMatch(/^max-age=[1-9]/);
  expect(await caching("/taskpane.html")).toBe("no-cache");
});

test.each(["/manifest.xml", "/functions.json"])("%s names the port in use", async (path) => {
  const { headers, body } = await request(path);
  const origins = new Set(body.toString().match(/https:\/\/[^/]+/g));
  expect([...origins]).toEqual([`https://localhost:${port}`]);
  expect(headers["access-control-allow-origin"]).toBe("*");
});

test.each(["/../node/qmc.cjs", "/%2e%2e/%2e%2e/package.json", "/package.json", "/icons/", "/%"])(
  "%s is not one of the add-in's files",
  async (path) => expect((await request(path)).status).toBe(404),
);

test.each([
  [() => ["--port", "http", ...OWN], '--port is "http"'],
  [() => ["--port", "70000", ...OWN], "up to 65535"],
  [() => ["--port", String(port), ...OWN], "Choose another with --port"],
  [() => ["--cert", cert], "--cert and --key together"],
  [() => ["--cert", join(folder, "absent.crt"), "--key", key], "absent.crt"],
  [() => ["--cert", key, "--key", cert], "Give a PEM certificate"],
  [() => ["--prot", "0", ...OWN], "--prot"],
])("bad options fail with their cause (%#)", (args, cause) => {
  const { status, stderr } = spawnSync(process.execPath, [...QMC, ...args()], {
    encoding: "utf8",
    timeout: 30_000,
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
});
