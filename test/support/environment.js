/**
 * Jest's Node environment, with an ordinary global object. Jest's own is a proxy, which makes each
 * use of `Math`, `Infinity` or `Float64Array` a call out of optimised code.
 */
const vm = require("node:vm");
const { TestEnvironment } = require("jest-environment-node");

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
