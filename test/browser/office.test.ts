/** What differs between Excel's platforms, and what happens when Office does not play its part. */
import { CDN } from "./office-builds";
import { ASIAN, button, fact, field, reopen, sees, showView, stored } from "./pane-support";
import { STORAGE } from "./pane-support";
import { describeInBrowser } from "./suite";

const colorScheme = (sheet) =>
  sheet.pane.getByRole("main").evaluate((main) => getComputedStyle(main).colorScheme);

describeInBrowser("under Office", (open) => {
  describe.each([
    ["mac", "Mac", "dark"],
    ["web", "OfficeOnline", "light"],
  ])("the %s build of office.js, on a dark system", (build, platform, scheme) => {
    let sheet;
    beforeAll(async () => {
      sheet = await open({ build, colorScheme: "dark" });
    });

    test(`starts under the page's policy, with a ${scheme} pane`, async () => {
      expect(await sheet.paneFrame().evaluate(() => Office.context.platform)).toBe(platform);
      expect(await colorScheme(sheet)).toBe(scheme);
    });

    test("prices, explains an error cell, and saves settings that a reopening finds", async () => {
      const seeded = ASIAN.replace(")", ',"seed=7")');
      await sheet.write("A1", [[ASIAN, seeded, "=1/0", "=QMC.ASIAN(C1,100,4%,30%,1,16)"]]);
      const [[price, seededPrice]] = await sheet.read("A1:B1");
      expect(price).toBeCloseTo(8.1116, 3);
      expect(await sheet.message("D1")).toMatch(/spot.*#DIV\/0!/);

      await field(sheet, "Seed").fill("7");
      await button(sheet, "Apply").click();
      expect(await sheet.changed("A1", price)).toBe(seededPrice);
      expect(await stored(sheet)).toEqual({ version: 1, method: "seed=7" });
      await reopen(sheet);
      expect(await field(sheet, "Seed").inputValue()).toBe("7");
    });

    if (build !== "web") return;

    test("follows a co-author's settings, and keeps the fields being edited", async () => {
      await field(sheet, "Replicates").fill("4");
      const theirs = { "qmc.settings": JSON.stringify({ version: 1, method: "seed=8" }) };
      await sheet.page.evaluate(
        ([key, value]) => {
          localStorage.setItem(key, value);
          dispatchEvent(new StorageEvent("storage", { key }));
        },
        [STORAGE, JSON.stringify(theirs)],
      );
      await sees(sheet, "Someone else changed the settings");
      await button(sheet, "Apply").click();
      await sees(sheet, "Saved in the workbook");
      expect((await stored(sheet)).method).toBe("replicates=4; seed=8");
    });

    test("delivers spills that together pass the limit of 5 MB a request", async () => {
      // The cells keep one number each, as drawing the spills would only slow the test.
      const spill = "=INDEX(QMC.POINTS(2000,100),2000,100)";
      await sheet.write("A3", [[spill, spill, spill]]);
      const values = await Promise.race([
        sheet.read("A3:C3"),
        sheet.page.waitForFunction(() => window.refusedRequests.length).then(String, String),
      ]);
      expect(values).toEqual([Array(3).fill(expect.any(Number))]);
    });
  });

  test("the pane copes with a refused handler, with being closed, and with no Office.js", async () => {
    const sheet = await open({ build: "windows" });
    await sheet.write("A1", [[ASIAN], [ASIAN.replace("100,100", "100,90")]]);
    const [[first], [second]] = await sheet.read("A1:A2");
    await sheet.paneFrame().evaluate(() => {
      const { external, qmcSession } = window;
      const register = external.RegisterEvent;
      let refusals = 2;
      external.RegisterEvent = (event, target, listener, reply) =>
        refusals-- > 0
          ? reply({ toArray: () => [5001], dimensions: () => 1 })
          : register(event, target, listener, reply);
      const execute = external.Execute;
      window.requests = [];
      external.Execute = (...args) => (window.requests.push(String(args[1])), execute(...args));
      const submit = qmcSession.runtime.submit;
      qmcSession.runtime.submit = (...args) => (
        window.requests.push(args[0].kind),
        submit(...args)
      );
    });
    await showView(sheet, "Diagnose");
    expect(Number(await fact(sheet, "Price"))).toBeCloseTo(first, 4);
    await sheet.select("A2");
    await sees(sheet, "Sheet1!A2");
    expect(Number(await fact(sheet, "Price"))).toBeCloseTo(second, 4);

    const toggle = sheet.page.getByRole("button", { name: "Task pane" });
    await toggle.click();
    await sheet.pane.getByText("Sheet1!A2").waitFor({ state: "detached" });
    await sheet.paneFrame().evaluate(() => (window.requests.length = 0));
    await sheet.select("A3");
    await sheet.write("A3", ASIAN.replace("100,100", "100,80"));
    await sheet.settled();
    expect(await sheet.paneFrame().evaluate(() => window.requests.join())).not.toMatch(
      /GetActiveCell|convergence/,
    );
    await toggle.click();
    await sees(sheet, "Sheet1!A3");
    sheet.check();

    // Without the second file, office.js loads but never becomes ready.
    await sheet.page.clock.install();
    for (const blocked of ["office.js", "excel-win32-16.01.js"]) {
      await sheet.page.route(CDN + blocked, (route) => route.abort(), { times: 1 });
      await sheet.paneFrame().goto(sheet.paneFrame().url());
      await sheet.page.clock.fastForward(15_000);
      expect(await sheet.pane.getByRole("alert").innerText()).toContain(new URL(CDN).host);
      expect(sheet.takeProblems().join()).toContain(blocked);
    }
  });
});
