const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "microsoft-edge",
  "msedge",
];
/** On Windows and the Mac, browsers are not on the PATH. */
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];
const NO_BROWSER = "No Chrome, Edge or Chromium is on the PATH or in CHROME_PATH.";

/** The browser's executable, if there is one. */
function findBrowser({ CHROME_PATH, PATH = "" } = process.env) {
  if (CHROME_PATH) return existsSync(CHROME_PATH) ? CHROME_PATH : undefined;
  const suffix = process.platform === "win32" ? ".exe" : "";
  const folders = PATH.split(delimiter).filter(Boolean);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name + suffix)));
  return [...onPath, ...USUAL_PLACES].find(existsSync);
}

module.exports = { NO_BROWSER, findBrowser };
