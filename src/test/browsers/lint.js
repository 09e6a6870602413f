// Holds the pages' scripts and styles to the browsers in package.json. bin/test runs it.
import { readdirSync, readFileSync } from "node:fs";
import { ESLint } from "eslint";
import compat from "eslint-plugin-compat";
import stylelint from "stylelint";

const here = (path) => new URL(path, import.meta.url);
const STATIC = "../../main/resources/META-INF/resources/static/";
const browsers = JSON.parse(readFileSync(here("package.json"))).browserslist;

/** older.js stands in for these, or their callers do without them. */
const STOOD_IN_FOR = ["AbortSignal.timeout", "navigator.storage"];

/** The plugin cannot tell whose methods these are, so they are refused by name. */
const NEWER_METHODS = ["findLast", "findLastIndex", "toSorted", "toReversed", "toSpliced", "hasOwn", "groupBy", "withResolvers",
  "showModal", "showPopover", "showPicker", "checkVisibility", "inert"];

/** By MDN's names. older.js stands in for the first two. Without the others a page is plainer, and works. */
const STYLES_ALLOWED = [
  "selectors.has", "selectors.focus-visible",
  "at-rules.container", "at-rules.media.forced-colors", "at-rules.page", "types.color.color-mix",
  "properties.accent-color", "properties.appearance.auto", "properties.container-type",
  "selectors.-moz-progress-bar", "selectors.-webkit-progress-bar", "selectors.-webkit-progress-value",
  ...["align-content", "align-items", "align-self", "justify-content"].map((name) => `properties.${name}.flex_context.start_end`),
];

const eslint = new ESLint({
  overrideConfigFile: true,
  overrideConfig: {
    languageOptions: { ecmaVersion: 2021 },
    plugins: { compat },
    settings: { browsers, polyfills: STOOD_IN_FOR, lintAllEsApis: true, ignoreConditionalChecks: true },
    rules: {
      "compat/compat": "error",
      "no-restricted-properties": ["error", ...NEWER_METHODS.map((property) => ({ property }))],
      "no-restricted-syntax": ["error",
        { selector: "Literal[regex.pattern=/\\(\\?<[=!]/]", message: "Safari has no lookbehind before 16.4." },
        { selector: "CallExpression[callee.property.name=/^(querySelector|querySelectorAll|matches|closest)$/] > :matches(Literal[value=/:has\\(/], TemplateLiteral:has(TemplateElement[value.raw=/:has\\(/]))",
          message: "An older browser throws at :has() in a script." }],
    },
  },
});

async function faultsIn(name, code) {
  if (name.endsWith(".js")) {
    const [{ messages }] = await eslint.lintText(code);
    return messages.map(({ line, message }) => `${name}:${line} ${message}`);
  }
  const rule = [true, { browserslist: browsers, allow: { features: STYLES_ALLOWED, partialImplementation: true } }];
  const config = { plugins: ["stylelint-browser-compat"], rules: { "plugin/browser-compat": rule, "function-disallowed-list": ["light-dark"] } };
  const { results: [{ warnings }] } = await stylelint.lint({ code, config, configBasedir: here(".").pathname });
  return warnings.map(({ line, text }) => `${name}:${line} ${text}`);
}

const faults = [];
for (const name of readdirSync(here(STATIC)).filter((file) => /\.(js|css)$/.test(file))) {
  faults.push(...(await faultsIn(name, readFileSync(here(STATIC + name), "utf8"))));
}

// A linter that has gone blind must not pass.
for (const [name, code] of [["a.js", "structuredClone({})"], ["a.js", "a.closest(':has(b)')"], ["a.css", "a { color: light-dark(red, blue) }"], ["a.css", "@layer a {}"]]) {
  if (!(await faultsIn(name, code)).length) faults.push(`The linter no longer refuses ${code}`);
}

console.log(faults.join("\n") || `The scripts and styles suit ${browsers.join(", ")}.`);
process.exitCode = faults.length ? 1 : 0;
