/**
 * Starts the browser suites first. Until jest has timed them it goes by the size of a file, and
 * would leave some of the longest to the end, with the other cores idle.
 */
const { readFileSync } = require("node:fs");
const { default: Sequencer } = require("@jest/test-sequencer");

const usesBrowser = ({ path }) => readFileSync(path, "utf8").includes("describeInBrowser(");

module.exports = class BrowserFirst extends Sequencer {
  async sort(tests) {
    const sorted = await super.sort(tests);
    return [...sorted.filter(usesBrowser), ...sorted.filter((test) => !usesBrowser(test))];
  }
};
