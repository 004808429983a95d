/** A help page for each function, and their index, from the catalogue, its options and its worked examples. */
const { escaped } = require("./markup");

const helpPath = (name) => `help/${name.toLowerCase()}.html`;
const code = (text) => `<code>${escaped(text)}</code>`;
const linkTo = (name) => `<a href="../${helpPath(name)}">QMC.${name}</a>`;

function page(title, body) {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self'">
<title>${escaped(title)}</title>
<link rel="icon" href="../icons/icon-32.png">
<link rel="stylesheet" href="help.css">
</head>
<body>
<main>
<h1>${escaped(title)}</h1>
${body.join("\n")}
</main>
<footer>
<p><a href="index.html">All functions</a> · <a href="../THIRD-PARTY-NOTICES.txt">Third-party notices</a></p>
</footer>
</body>
</html>
`;
}

/** Nothing if there are no rows. */
function section(heading, columns, rows) {
  if (rows.length === 0) return "";
  const row = (tag, cells) => `<tr>${cells.map((c) => `<${tag}>${c}</${tag}>`).join("")}</tr>`;
  const lines = [row("th", columns), ...rows.map((cells) => row("td", cells))];
  return `<h2>${heading}</h2>\n<table>\n${lines.join("\n")}\n</table>`;
}

function optionSection(heading, options) {
  const rows = options.map((option) => {
    const choices = option.choices?.map((c) => `<li>${code(c.value)}: ${escaped(c.help)}</li>`);
    const list = choices ? `<ul>${choices.join("")}</ul>` : "";
    return [code(option.key), escaped(option.default), escaped(option.help) + list];
  });
  return section(heading, ["Key", "Default", "Meaning"], rows);
}

/** The cells that an example gives, drawn as a piece of a sheet, and how to read them. */
function result({ gives, reading }) {
  const rows = gives.map(
    (cells) => `<tr>${cells.map((c) => `<td>${escaped(c)}</td>`).join("")}</tr>`,
  );
  return `<table class="cells">
<caption>With the default settings it gives, rounded:</caption>
${rows.join("\n")}
</table>
<p>${escaped(reading)}</p>`;
}

function functionPage(entry, { signatureOf, optionsOf, METHOD_LIST, WORKED }) {
  const { name, description, parameters, example } = entry;
  const { own, product, method } = optionsOf(entry);
  return page(`QMC.${name}`, [
    `<p>${escaped(description)}</p>`,
    `<pre>${escaped(signatureOf(entry))}</pre>`,
    section(
      "Arguments",
      ["Argument", "Meaning"],
      parameters.map((parameter) => [code(parameter.name), escaped(parameter.help)]),
    ),
    `<h2>Example</h2>\n<pre>${escaped(example)}</pre>`,
    WORKED[name] ? result(WORKED[name]) : "",
    optionSection("Options", own),
    product
      ? "<p>It also takes the options of its product, which that product's page lists.</p>"
      : "",
    optionSection("Method options, which override the task pane", method ? METHOD_LIST : []),
  ]);
}

function indexPage(functions) {
  const groups = [...new Set(functions.map(({ group }) => group))];
  const rowsOf = (group) =>
    functions
      .filter((entry) => entry.group === group)
      .map(({ name, description }) => [linkTo(name), escaped(description)]);
  return page("QMC functions", [
    "<p>Rates and vols are annual decimals, continuously compounded, and times are years from today. Where Excel separates arguments with semicolons, type those for the examples' commas.</p>",
    ...groups.map((group) => section(group, ["Function", "What it does"], rowsOf(group))),
  ]);
}

/** HTML by path. `tables` holds the exports of the catalogue, the options and the worked examples. */
function helpPages(tables) {
  return Object.fromEntries([
    [helpPath("index"), indexPage(tables.FUNCTIONS)],
    ...tables.FUNCTIONS.map((entry) => [helpPath(entry.name), functionPage(entry, tables)]),
  ]);
}

module.exports = { helpPages, helpPath };
