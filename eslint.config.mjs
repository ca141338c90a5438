import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "output", "fuzz"] },
  js.configs.recommended,
  {
    // These files are joined into one script, so they share their top-level names; tsc checks those.
    files: ["**/templates/report/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }], eqeqeq: "error", "prefer-const": "error" },
  },
  { files: ["playground/page/*.js"], languageOptions: { globals: globals.browser }, rules: { eqeqeq: "error", "prefer-const": "error" } },
  { files: ["**/*.mjs"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
