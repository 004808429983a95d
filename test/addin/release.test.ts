import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import { FUNCTIONS } from "../../functions/catalogue";
import { METHOD_KEYS } from "../../functions/options/method-options";
import { version } from "../../package.json";
import { EXAMPLES } from "../../taskpane/examples";

const root = join(__dirname, "../..");
const ADDRESS = "https://tools.example.com/rates&fx/qmc/";
const site = mkdtempSync(join(tmpdir(), "qmc-site-"));

const bytes = (file) => readFileSync(join(site, file));
const text = (file) => bytes(file).toString();
const parse = (xml) =>
  new DOMParser({ onError: onWarningStopParsing }).parseFromString(xml, "text/xml");
const all = (node, tag) => Array.from(node.getElementsByTagName(tag));
const valueOf = (element) => element.getAttribute("DefaultValue");

let manifest, metadata;

function resource(id) {
  const [resources] = all(manifest, "Resources");
  return valueOf(all(resources, "*").find((element) => element.getAttribute("id") === id));
}

function fileAt(url) {
  expect(url.slice(0, ADDRESS.length)).toBe(ADDRESS);
  const file = url.slice(ADDRESS.length);
  expect([file, existsSync(join(site, file))]).toEqual([file, true]);
  return file;
}

beforeAll(() => {
  const options = ["--env", `url=${ADDRESS.slice(0, -1)}`, "--output-path", site];
  execFileSync(process.execPath, ["node_modules/webpack/bin/webpack.js", ...options], {
    cwd: root,
  });
  manifest = parse(text("manifest.xml"));
  metadata = JSON.parse(text("functions.json"));
});
afterAll(() => rmSync(site, { recursive: true }));

describe("the manifest of a build for a sub-path", () => {
  test("points only at built files under that address", () => {
    const urls = all(manifest, "*")
      .map(valueOf)
      .filter((value) => value?.includes("://"));
    expect(new Set(urls.map(fileAt))).toEqual(
      new Set([
        ...["taskpane.html", "functions.js", "functions.json", "help/index.html"],
        ...[16, 32, 64, 80].map((size) => `icons/icon-${size}.png`),
      ]),
    );
  });

  test("defines exactly the resources that it uses, within Office's lengths", () => {
    const used = all(manifest, "*").flatMap((element) => element.getAttribute("resid") || []);
    const [resources] = all(manifest, "Resources");
    const defined = all(resources, "*").flatMap((element) => element.getAttribute("id") || []);
    expect(defined.toSorted()).toEqual([...new Set(used)].sort());
    const longest = (values) => Math.max(...values.map((value) => value.length));
    const strings = (tag) => all(all(manifest, tag)[0], "bt:String").map(valueOf);
    expect(longest(defined)).toBeLessThanOrEqual(32);
    expect(longest(strings("bt:ShortStrings"))).toBeLessThanOrEqual(125);
    const description = valueOf(all(manifest, "Description")[0]);
    expect(longest([description, ...strings("bt:LongStrings")])).toBeLessThanOrEqual(250);
  });

  test("gives cells, pane and ribbon one long-lived page, under the namespace QMC", () => {
    const [runtime] = all(manifest, "Runtime");
    const source = (tag) => all(all(manifest, tag)[0], "SourceLocation")[0];
    const users = [runtime, source("Page"), all(manifest, "FunctionFile")[0], source("Action")];
    const ids = [...new Set(users.map((element) => element.getAttribute("resid")))];
    expect(ids.map(resource)).toEqual([`${ADDRESS}taskpane.html`]);
    expect(runtime.getAttribute("lifetime")).toBe("long");
    expect(all(manifest, "Set")[0].getAttribute("Name")).toBe("SharedRuntime");
    expect(resource(all(manifest, "Namespace")[0].getAttribute("resid"))).toBe("QMC");
  });

  test("has PNG icons of the sizes that it states", () => {
    const icons = [
      [valueOf(all(manifest, "IconUrl")[0]), 32],
      [valueOf(all(manifest, "HighResolutionIconUrl")[0]), 64],
      ...all(manifest, "bt:Image")
        .filter((image) => image.hasAttribute("size"))
        .map((image) => [resource(image.getAttribute("resid")), +image.getAttribute("size")]),
    ];
    expect(icons).toHaveLength(8);
    for (const [url, size] of icons) {
      const png = bytes(fileAt(url));
      const header = [png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)];
      expect(header).toEqual(["PNG", size, size]);
    }
  });

  test("carries the package's version", () => {
    expect(all(manifest, "Version")[0].textContent).toBe(`1.${version}`);
  });
});

describe("functions.json", () => {
  test("lists the catalogue's functions, which the bundle associates as it loads", () => {
    expect(metadata.functions.map(({ id }) => id).sort()).toEqual(
      FUNCTIONS.map(({ name }) => name).sort(),
    );
    const associate = jest.fn();
    const page = { baseURI: ADDRESS, currentScript: { tagName: "SCRIPT", src: ADDRESS } };
    runInNewContext(text("functions.js"), {
      ...{ URL, self: {}, navigator: {}, document: page },
      ...{ Office: { onReady: () => new Promise(() => {}) }, CustomFunctions: { associate } },
    });
    expect(associate.mock.calls.map(([id, implementation]) => [id, typeof implementation])).toEqual(
      metadata.functions.map(({ id }) => [id, "function"]),
    );
  });

  test("lets errors and rich values through without the pair of flags that crashes Excel 2021", () => {
    expect(metadata).toEqual({ allowCustomDataForDataTypeAny: true, functions: expect.any(Array) });
  });

  test.each(FUNCTIONS)("agrees with the catalogue and the help on $name", (entry) => {
    const built = metadata.functions.find(({ id }) => id === entry.name);
    expect(built).toMatchObject({
      name: entry.name,
      description: entry.description,
      result: { dimensionality: "matrix" },
      options: { cancelable: true, requiresAddress: true },
      parameters: entry.parameters.map(({ name, help }) => ({
        name,
        description: help,
        type: "any",
        dimensionality: "matrix",
      })),
    });
    const kinds = (list) => list.map((p) => [!!(p.optional || p.repeating), !!p.repeating]);
    expect(kinds(built.parameters)).toEqual(kinds(entry.parameters));
    // Office's rules for an id.
    expect(built.id).toMatch(/^[A-Z][A-Z\d.]{2,127}$/);

    expect(fileAt(built.helpUrl)).toBe(`help/${entry.name.toLowerCase()}.html`);
    const page = new DOMParser().parseFromString(text(fileAt(built.helpUrl)), "text/html");
    for (const part of [entry.description, entry.example, ...entry.parameters.map((p) => p.help)])
      expect(page.documentElement.textContent).toContain(part);
  });
});

describe("the site", () => {
  test("has no broken link, and loads only Office.js from elsewhere", () => {
    const pages = ["taskpane.html", ...readdirSync(join(site, "help")).map((f) => `help/${f}`)];
    const links = pages.flatMap((page) =>
      [...text(page).matchAll(/(?:href|src)="([^"?]*)/g)].map(
        ([, link]) => new URL(link, ADDRESS + page).href,
      ),
    );
    expect(links.filter((link) => !link.startsWith(ADDRESS))).toEqual([
      "https://appsforoffice.microsoft.com/lib/1/hosted/office.js",
    ]);
    const files = links.filter((link) => link.startsWith(ADDRESS)).map(fileAt);
    expect(files).toEqual(expect.arrayContaining(["functions.js", "taskpane.js"]));
  });

  test("lists on each help page the options that apply to it", () => {
    const keys = (name) =>
      [...text(`help/${name}.html`).matchAll(/<td><code>(\w+)/g)].map((m) => m[1]);
    expect(keys("barrier")).toEqual(expect.arrayContaining(["knock", "rebate", ...METHOD_KEYS]));
    expect(keys("asian")).not.toContain("knock");
    expect(keys("heston")).toEqual(["v0", "kappa", "theta", "xi", "rho"]);
  });

  test("holds the kernels, the Sobol' data, the worker and the examples", () => {
    for (const file of ["kernels.wasm", "sobol.bin"])
      expect(bytes(file).equals(readFileSync(join(root, "generated", file)))).toBe(true);
    expect(text("worker.js")).toContain("onmessage");
    expect(text("examples.json")).toBe(JSON.stringify(EXAMPLES));
  });

  test("keeps React out of the functions bundle", () => {
    expect(text("taskpane.js")).toContain("react.transitional.element");
    expect(text("functions.js")).not.toContain("react.transitional.element");
  });

  test("gives the notices of what it bundles, and of nothing else", () => {
    const notices = text("THIRD-PARTY-NOTICES.txt");
    expect(notices).toContain("Copyright (c) 2008, Frances Y. Kuo and Stephen Joe");
    for (const name of ["react-dom", "@fluentui/react-button", "uplot", "assemblyscript"])
      expect(notices).toMatch(new RegExp(`^${name} \\d`, "m"));
    expect(notices).not.toMatch(/^@univerjs|^@microsoft\/office-js/m);
  });
});
