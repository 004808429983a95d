/** The rows that the reference pages must hold, from the tables that declare them. */
import { FUNCTIONS, signatureOf } from "../../functions/catalogue";
import { METHOD_OPTIONS } from "../../functions/options/method-options";
import { SCOPED_OPTIONS, TRADE_KEYS } from "../../functions/options/keys";
import { RESULT_OPTIONS } from "../../functions/options/trade-options";

const code = (text) => `\`${text}\``;
const also = (name, aliases = []) =>
  aliases.length > 0 ? `${code(name)} (${aliases.map(code).join(", ")})` : code(name);

const TRADE_OPTIONS = Object.fromEntries(TRADE_KEYS.map((key) => [key, SCOPED_OPTIONS[key]]));
const ALL_OPTIONS = { ...TRADE_OPTIONS, ...METHOD_OPTIONS, ...RESULT_OPTIONS };

const PRODUCTS = FUNCTIONS.filter(({ group }) => group === "Pricing").map(({ name }) => name);

/** Names the products as a group where at most one of them is left out. */
function scopeOf(functions: readonly string[]) {
  const left = PRODUCTS.filter((name) => !functions.includes(name));
  if (left.length > 1) return functions.join(", ");
  const group = left.length ? `Products except ${left[0]}` : "Products";
  const others = functions.filter((name) => !PRODUCTS.includes(name));
  return others.length ? `${group}; also ${others.join(", ")}` : group;
}

function scoped(options) {
  return Object.keys(options).map((key) => {
    const option = SCOPED_OPTIONS[key];
    return [also(key, option.aliases), option.default, option.help, scopeOf(option.functions)];
  });
}

function argumentRows() {
  const rows = new Map();
  for (const { name: owner, parameters } of FUNCTIONS)
    for (const { name, help } of parameters) {
      const row = rows.get(name + help) ?? { name, help, owners: [] };
      rows.set(name + help, { ...row, owners: [...row.owners, owner] });
    }
  const order = [...new Set([...rows.values()].map(({ name }) => name))];
  return [...rows.values()]
    .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
    .map(({ name, help, owners }) => [
      code(name),
      help,
      owners.length > 3 ? "" : owners.join(", "),
    ]);
}

const groups = [...new Set(FUNCTIONS.map(({ group }) => group))];

/** By page, and then by the heading that the table stands under. */
export const TABLES = {
  "functions.md": {
    ...Object.fromEntries(
      groups.map((heading) => [
        heading,
        FUNCTIONS.filter(({ group }) => group === heading).map((entry) => [
          code(signatureOf(entry)),
          entry.description,
          code(entry.example),
        ]),
      ]),
    ),
    Arguments: argumentRows(),
  },
  "options.md": {
    "Trade options": scoped(TRADE_OPTIONS),
    "Method options": Object.entries(METHOD_OPTIONS).map(([key, option]) => [
      also(key, option.aliases),
      option.format(option.default as never),
      option.help,
    ]),
    "Result options": scoped(RESULT_OPTIONS),
    Values: Object.entries(ALL_OPTIONS).flatMap(([key, option]) =>
      ("choices" in option ? option.choices : []).map(({ value, aliases, help }, index) => [
        index === 0 ? code(key) : "",
        also(value, aliases),
        help,
      ]),
    ),
  },
};
