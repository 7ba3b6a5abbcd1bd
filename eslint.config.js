import js from "@eslint/js";

const markup = "Use text nodes: names from patches and packets must stay text.";

export default [
  { ignores: ["**/lit-html.js"] },
  js.configs.recommended,
  {
    rules: {
      // tsc knows the browser's globals, and checks them.
      "no-undef": "off",
      "eqeqeq": "error",
      "prefer-const": "error",
      "max-len": ["error", { code: 120 }],
      "one-var": ["error", "never"],
      "no-multi-assign": "error",
      "no-nested-ternary": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map(property => ({ property, message: markup })),
      ],
    },
  },
];
