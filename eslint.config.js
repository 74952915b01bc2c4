import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/bin/", "**/obj/", "runs/"] },
  js.configs.recommended,
  { rules: { "eqeqeq": "error", "no-var": "error", "prefer-const": "error", "no-eval": "error" } },
  { languageOptions: { globals: globals.node }, ignores: ["src/**"] },
  // What is under src/ goes into report pages.
  { languageOptions: { globals: globals.browser }, files: ["src/**/*.js"] },
];
