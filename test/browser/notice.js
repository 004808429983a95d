const { NO_BROWSER, findBrowser } = require("./find-browser");

/** Runs after all the tests, where it will be seen. */
module.exports = function noticeSkippedBrowserTests() {
  if (!findBrowser() && !process.env.REQUIRE_BROWSER)
    console.log(`\nThe browser tests were skipped. ${NO_BROWSER}`);
};
