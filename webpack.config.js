/** Builds the add-in into dist/addin, for the address in `--env url=https://…`. */
const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const { hostingAddress } = require("./scripts/addin/address");
const { SitePlugin } = require("./scripts/addin/site-plugin");

const target = "es2022";

module.exports = (env = {}) => ({
  mode: "production",
  context: __dirname,
  entry: { functions: "./functions/custom-functions.ts", taskpane: "./taskpane/main.tsx" },
  output: {
    path: path.resolve(__dirname, "dist/addin"),
    clean: true,
    // Names stay the same for the manifest. The query keeps a cache from mixing two releases.
    filename: "[name].js?v=[contenthash]",
    chunkFilename: "[name].js?v=[contenthash]",
  },
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target } },
      { test: /\.css$/, use: ["style-loader", "css-loader"] },
    ],
  },
  optimization: {
    // Each bundle stands alone, so that the functions never wait for a part of the pane.
    splitChunks: false,
    minimizer: [new EsbuildPlugin({ target, legalComments: "none" })],
  },
  plugins: [new SitePlugin(hostingAddress(env.url))],
  performance: false,
  stats: "errors-warnings",
});
