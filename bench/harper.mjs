// Harper, for the benchmarks. The first argument is the folder of the npm package harper.js.
// With files after it, it checks those. Otherwise it answers each line of JSON with one.
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

const [folder, ...files] = process.argv.slice(2);
const { LocalLinter } = await import(`${folder}/dist/index.js`);
const { binaryInlined } = await import(`${folder}/dist/binaryInlined.js`);
const linter = new LocalLinter({ binary: binaryInlined });
// These are advice on style, which the sets do not mark.
const STYLE = new Set(["Readability", "Style", "Enhancement", "Formatting", "Redundancy"]);

async function findings(text, markdown) {
  const lints = await linter.lint(text, { language: markdown ? "markdown" : "plaintext" });
  return lints
    .filter((lint) => !STYLE.has(lint.lint_kind()))
    .map((lint) => {
      const { start, end } = lint.span();
      const INSERT_AFTER = 2;
      const kept = (fix) => (fix.kind() === INSERT_AFTER ? lint.get_problem_text() : "");
      return [start, end, lint.suggestions().map((fix) => kept(fix) + fix.get_replacement_text())];
    });
}

for (const file of files) {
  console.log(JSON.stringify(await findings(readFileSync(file, "utf8"), /\.mdx?$/.test(file))));
}
if (!files.length) {
  for await (const line of createInterface({ input: process.stdin })) {
    console.log(JSON.stringify(await findings(...JSON.parse(line))));
  }
}
