/**
 * Jest's Node environment, with an ordinary global object. Jest's own is a proxy, which makes each
 * use of `Math`, `Infinity` or `Float64Array` a call out of optimised code.
 */
const { setFlagsFromString } = require("node:v8");
const vm = require("node:vm");
const { TestEnvironment } = require("jest-environment-node");

// Each suite compiles the source afresh, and lasts too briefly to repay optimising any but its
// hottest code. The flag is that of Node 20's engine.
if (process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=1000000");

module.exports = class PlainGlobals extends TestEnvironment {
  constructor(config, context) {
    // Jest has no option for this.
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
    try {
      super(config, context);
    } finally {
      vm.createContext = createContext;
    }
    this.global.requireOutsideSandbox = require;
  }
};
