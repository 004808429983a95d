import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Imports point one way: taskpane and cli → functions → src. The playground imports none. */
function mayNotImport(folder, others) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${others.join("|")})(/|$)`,
      message: `${folder}/ may not import from ${others.join(", ")}.`,
    },
  ];
  return { files: [`${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default tseslint.config(
  { ignores: ["dist", "generated", "coverage"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["src/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "MemberExpression[object.name='Math'][property.name=/^(a?(sin|cos|tan)|exp|log|pow|cbrt|hypot)/]",
          message: "Engines round this differently. Take it from src/math/elementary.ts.",
        },
      ],
    },
  },
  mayNotImport("src", ["functions", "taskpane", "cli", "playground"]),
  mayNotImport("functions", ["taskpane", "cli", "playground"]),
  mayNotImport("taskpane", ["cli", "playground"]),
  mayNotImport("cli", ["taskpane", "playground"]),
  mayNotImport("playground", ["src", "functions", "taskpane", "cli"]),
);
