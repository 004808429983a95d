/** The built add-in, end to end: cells, pane and workbook, through Microsoft's office.js. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { FUNCTIONS } from "../../functions/catalogue";
import { EXAMPLES } from "../../taskpane/examples";
import { callingCells } from "./example-cells";
import { describeInBrowser } from "./suite";

const root = join(__dirname, "../..");
const TRADE = "100,100,4%,30%,1,16";
const ASIAN = `=QMC.ASIAN(${TRADE})`;

/** Each formula's cells, from the built library in a process of its own. */
function inNode(...formulas) {
  const script = `const { evaluate } = require("./dist/node/index.cjs");
    Promise.all(process.argv.slice(1).map((formula) => evaluate(formula, { workers: 2 })))
      .then((results) => console.log(JSON.stringify(results)));`;
  const output = execFileSync(process.execPath, ["-e", script, ...formulas], { cwd: root });
  return JSON.parse(output.toString());
}

describeInBrowser("the add-in", (open) => {
  test("a typed formula follows the pane's settings, which survive a reload", async () => {
    const steps = [
      "path=bridge",
      "path=bridge; scramble=matousek",
      "path=bridge; scramble=matousek; lss=4",
    ];
    const expected = inNode(ASIAN, ...steps.map((text) => `=QMC.ASIAN(${TRADE},"${text}")`));
    expect(new Set(expected.flat(2)).size).toBe(4);

    const sheet = await open();
    const field = (name) => sheet.pane.locator(`[name="${name}"]`);
    await sheet.type("B2", ASIAN);
    let price = await sheet.read("B2");
    expect(await sheet.ask("result", "B2")).toEqual(expected[0]);
    expect(await sheet.ask("text", "B2")).toMatch(/^8\.11\d{6,7}$/);

    const edits = [
      () => field("path").selectOption("bridge"),
      () => field("scramble").selectOption("matousek"),
      () => field("lss").fill("4"),
    ];
    for (const [index, edit] of edits.entries()) {
      await edit();
      await sheet.pane.getByRole("button", { name: "Apply" }).click();
      price = await sheet.changed("B2", price);
      expect(await sheet.ask("result", "B2")).toEqual(expected[index + 1]);
    }

    // With the pane's code held back, only the functions bundle can have read the settings.
    const held = [];
    await sheet.page.route("**/taskpane.js*", (route) => held.push(route));
    await sheet.reload();
    await sheet.settled();
    expect(await sheet.ask("result", "B2")).toEqual(expected[3]);
    expect(await sheet.pane.locator("#root").innerText()).toBe("Loading the task pane…");

    await held[0].continue();
    const saved = await Promise.all(["path", "scramble", "lss"].map((n) => field(n).inputValue()));
    expect(saved).toEqual(["bridge", "matousek", "4"]);
    await sheet.settled();
    expect(await sheet.ask("result", "B2")).toEqual(expected[3]);
  });

  test("the page as deployed prices under its own policy, with the pane never opened", async () => {
    const sheet = await open({ query: { pane: "closed" }, build: "windows" });
    await sheet.write("A1", "=QMC.EUROPEAN(100,100,5%,20%,1)");
    // Black and Scholes's formula.
    expect(await sheet.read("A1")).toBeCloseTo(10.4505836, 2);
    await sheet.write("A2", '=QMC.SOLVE("vol",10.4505836,"EUROPEAN",100,100,5%,30%,1)');
    expect(await sheet.read("A2")).toBeCloseTo(0.2, 7);
    expect(await sheet.page.locator("#pane").isVisible()).toBe(false);
    expect(await sheet.paneFrame().locator("script").first().getAttribute("src")).toBe(
      "https://appsforoffice.microsoft.com/lib/1/hosted/office.js",
    );
  });

  describe("in a workbook of the examples", () => {
    let sheet;
    beforeAll(async () => {
      sheet = await open({ examples: true });
    });

    test("the first is in view", async () => {
      expect(await sheet.sheets()).toEqual([...EXAMPLES.map((e) => e.sheet), "Sheet1"]);
      expect(await sheet.ask("activeSheet")).toBe(EXAMPLES[0].sheet);
    });

    test.each(EXAMPLES)("$sheet runs with no error cell", async (example) => {
      await sheet.activate(example.sheet);
      expect(await sheet.errors()).toEqual([]);
      const calling = callingCells(example);
      expect(calling).not.toEqual([]);
      for (const address of calling) expect(await sheet.ask("result", address)).toBeDefined();
    });

    test("an error shows our message", async () => {
      await sheet.activate("Sheet1");
      await sheet.write("A1", [
        ["=QMC.ASIAN(100,100,4%,20,1,16)", "=1/0", "=QMC.ASIAN(B1,100,4%,30%,1,16)"],
      ]);
      await sheet.select("A1");
      expect(await sheet.read("A1")).toBe("#VALUE!");
      expect(await sheet.page.locator("#cell-error").innerText()).toMatch(
        /^A1 #VALUE! vol is 20, which means 2000%/,
      );
      expect(await sheet.message("C1")).toMatch(/spot.*#DIV\/0!/);
      await sheet.write("A1", [["", "", ""]]);
      await sheet.settled();
      expect(await sheet.page.locator("#cell-error").innerText()).toBe("");
    });

    test("every function's example gives the same bits as in Node", async () => {
      // COMPARE reports seconds.
      const formulas = FUNCTIONS.filter((f) => f.name !== "COMPARE").map((f) => f.example);
      await sheet.activate("Sheet1");
      const address = (index) => `A${10 + 40 * index}`;
      for (const [index, formula] of formulas.entries()) await sheet.write(address(index), formula);
      expect(await sheet.errors()).toEqual([]);
      const results = await Promise.all(formulas.map((_, i) => sheet.ask("result", address(i))));
      const named = (list) => Object.fromEntries(list.map((cells, i) => [formulas[i], cells]));
      expect(named(results)).toEqual(named(inNode(...formulas)));
    });
  });
});
