import { findBrowser } from "./find-browser";
import { launch } from "./harness";

/**
 * A `describe` with a browser. `body` gets the harness's `open`, to call in a test or `beforeAll`.
 * A test fails if a page logs an error or makes an outside request while it runs. A tab opened in a
 * test closes with it. With no browser the suite is skipped, unless REQUIRE_BROWSER is set.
 */
export function describeInBrowser(name, body) {
  const runs = findBrowser() || process.env.REQUIRE_BROWSER;
  (runs ? describe : describe.skip)(name, () => {
    let browser;
    const tabs = [];
    let shared = 0;
    beforeAll(async () => {
      browser = await launch();
    });
    beforeEach(() => {
      shared = tabs.length;
    });
    afterEach(async () => {
      await Promise.all(tabs.splice(shared).map((tab) => tab.close()));
      tabs.forEach((tab) => tab.check());
    });
    afterAll(() => browser?.close());
    body(async (options?) => {
      const tab = await browser.open(options);
      tabs.push(tab);
      return tab;
    });
  });
}
