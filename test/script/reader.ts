/** Reads a well-formed script for the reference interpreter. It shares nothing with src/script. */

const TOKEN = /\d+\.?\d*(?:e[+-]?\d+)?|[a-z_][\w.]*|<=|>=|<>|\n|\S/g;
const LEVELS = [["or"], ["and"], ["=", "<>", "<", "<=", ">", ">="], ["+", "-"], ["*", "/"], ["^"]];

/** A formula is a number, a name, or `{ call, args }`. An operator is a call. */
export function read(text) {
  const tokens = text
    .toLowerCase()
    .replace(/\/\/.*/g, "")
    .match(TOKEN);
  let at = 0;
  const is = (...words) => words.includes(tokens[at]);
  const take = (...words) => (is(...words) ? tokens[at++] : undefined);
  const need = (word) => {
    if (!take(word)) throw new SyntaxError(`${word} is due at token ${at} of\n${text}`);
  };

  function formula(level = 0) {
    if (level === LEVELS.length) return operand();
    let left = formula(level + 1);
    for (let call; (call = take(...LEVELS[level]));)
      left = { call, args: [left, formula(level + 1)] };
    return left;
  }

  function listUpTo(closing) {
    const args = [];
    do args.push(formula());
    while (take(",", ";"));
    need(closing);
    return args;
  }

  function operand() {
    if (take("-")) return { call: "-", args: [0, operand()] };
    const token = tokens[at++];
    let found = /^\d/.test(token) ? Number(token) : token;
    if (token === "(") [found] = listUpTo(")");
    else if (token === "{") found = { call: "{}", args: listUpTo("}") };
    else if (take("(")) found = { call: token, args: listUpTo(")") };
    for (let mark; (mark = take("%", "["));)
      found =
        mark === "%"
          ? { call: "/", args: [found, 100] }
          : { call: "[]", args: [found, ...listUpTo("]")] };
    return found;
  }

  function statements(oneLine) {
    const found = [];
    for (;;) {
      while (take(";") || (!oneLine && take("\n")));
      if (is(undefined, "\n", "else", "elseif", "end")) return found;
      found.push(statement());
    }
  }

  function conditional() {
    const test = formula();
    need("then");
    const oneLine = !is("\n");
    const yes = statements(oneLine);
    if (take("elseif")) return { test, yes, no: [conditional()] };
    const no = take("else") ? statements(oneLine) : [];
    if (!oneLine) ["end", "if"].forEach(need);
    return { test, yes, no };
  }

  function statement() {
    if (tokens[at + 1] === "=") return { name: tokens[(at += 2) - 2], value: formula() };
    if (take("stop")) return { stop: true };
    if (take("pay")) return { amount: formula(), when: take("at") && formula() };
    const line = tokens.slice(at, [...tokens, "\n"].indexOf("\n", at));
    if (line.includes("then") && take("if")) return conditional();
    return { test: "last", yes: [{ amount: formula(), when: "maturity" }], no: [] };
  }

  return statements(false);
}
