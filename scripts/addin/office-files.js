/** The three files that Excel reads: the manifest, the functions' metadata and the page. */
const { LOCAL_ADDRESS } = require("./address");
const { helpPath } = require("./help-pages");
const { escaped } = require("./markup");

const POLICY = [
  "default-src 'none'",
  // Some builds of Office.js fetch Microsoft's Ajax library.
  "script-src 'self' 'wasm-unsafe-eval' https://appsforoffice.microsoft.com https://ajax.aspnetcdn.com/ajax/3.5/MicrosoftAjax.js",
  // Fluent UI and Office.js insert style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  // On the web, Office.js asks a page of its own whether to trust a host that it does not know.
  "frame-src https://appsforoffice.microsoft.com",
  "worker-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Office wants a version from 1.0 up, and reads functions.json again when it rises. */
function manifestFor(template, address, packageVersion) {
  const version = `1.${packageVersion.replace(/[-+].*/, "")}`;
  return template
    .replace(/<!-- The build .*-->\r?\n/, "")
    .replace(/(?<=<Version>)[^<]*/, version)
    .replaceAll(LOCAL_ADDRESS, () => escaped(address));
}

/** Every argument is a range of any values, so that the add-in reads it and words its faults. */
function metadataFor(catalogue, address) {
  const functions = catalogue.map(({ name, description, parameters }) => ({
    id: name,
    name,
    description,
    helpUrl: address + helpPath(name),
    options: { cancelable: true, requiresAddress: true },
    parameters: parameters.map(({ name, help, optional, repeating }) => ({
      name,
      description: help,
      type: "any",
      dimensionality: "matrix",
      // Excel installs no function at all if a repeating range is required.
      optional: optional || repeating,
      repeating,
    })),
    result: { dimensionality: "matrix" },
  }));
  // This flag lets error cells through too. With allowErrorForDataTypeAny beside it, a repeating
  // parameter crashes Excel 2021.
  return JSON.stringify({ allowCustomDataForDataTypeAny: true, functions }, null, 2);
}

function pageFor(template, scripts) {
  const values = { policy: POLICY, ...scripts };
  return template.replace(/\{\{(\w+)\}\}/g, (_, name) => escaped(values[name]));
}

module.exports = { manifestFor, metadataFor, pageFor };
