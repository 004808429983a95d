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

/** Adds what Microsoft's generator has no way to say. */
function metadataFor(generated, address) {
  const metadata = JSON.parse(generated);
  const functions = metadata.functions.map((entry) => ({
    ...entry,
    helpUrl: address + helpPath(entry.name),
    // JavaScript lets no parameter be called `arguments`.
    parameters: entry.parameters.map((parameter) =>
      parameter.name === "args" ? { ...parameter, name: "arguments" } : parameter,
    ),
  }));
  return JSON.stringify({ ...metadata, allowErrorForDataTypeAny: true, functions }, null, 2);
}

function pageFor(template, scripts) {
  const values = { policy: POLICY, ...scripts };
  return template.replace(/\{\{(\w+)\}\}/g, (_, name) => escaped(values[name]));
}

module.exports = { manifestFor, metadataFor, pageFor };
