/**
 * Serves the add-in's page unchanged, with the npm copy of Office.js answering for Microsoft's CDN.
 * The playground speaks to the Windows build. A script from `hosts` translates for each other one.
 */
const { join } = require("node:path");

const root = join(__dirname, "../..");
const CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const BRIDGES = {
  windows: "playground/public/bridge.js",
  mac: "test/browser/hosts/mac.js",
  web: "test/browser/hosts/web.js",
};
/** The web build frames this page to ask whether to trust a host it does not know, such as ours. */
const TRUST_PAGE = `<script>
  onmessage = ({ source, origin }) => source.postMessage('{"hostUserTrusted":true}', origin);
</script>`;

async function useBuild(page, build) {
  const file = (route, path) => route.fulfill({ path: join(root, path) });
  await page.addInitScript({ path: join(root, BRIDGES[build]) });
  await page.route("**/taskpane.html", (route) => file(route, "dist/addin/taskpane.html"));
  await page.route(`${CDN}**`, (route) => {
    const name = route.request().url().slice(CDN.length);
    return name.startsWith("AgaveErrorUX/")
      ? route.fulfill({ contentType: "text/html", body: TRUST_PAGE })
      : file(route, `node_modules/@microsoft/office-js/dist/${name}`);
  });
}

module.exports = { CDN, useBuild };
