import js from "@eslint/js";
import typescript from "typescript-eslint";

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  {ignores: ["**/dist/", "**/node_modules/"]},
  js.configs.recommended,
  ...typescript.configs.strictTypeChecked.map(config => ({...config, files: ["**/*.ts"]})),
  {
    files: ["**/*.ts"],
    languageOptions: {parserOptions: {projectService: true}},
    rules: {
      "@typescript-eslint/no-confusing-void-expression": ["error", {ignoreArrowShorthand: true}],
      "@typescript-eslint/no-floating-promises":
        ["error", {allowForKnownSafeCalls: [{from: "package", package: "node:test", name: "test"}]}],
      "@typescript-eslint/restrict-template-expressions": ["error", {allowNumber: true}],
      "no-restricted-properties": ["error", ...markup.map(property => ({property, message: "Users' text stays text."}))],
      "eqeqeq": ["error", "smart"],
      "max-len": ["error", {code: 120}],
    },
  },
];
