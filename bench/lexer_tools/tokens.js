// Prints a hash of each file as TypeScript parses it and writes it again, without comments.
const crypto = require("crypto"), fs = require("fs"), ts = require("typescript");

const printer = ts.createPrinter({ removeComments: true });
for (const path of process.argv.slice(2)) {
  const tree = ts.createSourceFile(path, fs.readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
  const hash = crypto.createHash("sha256").update(printer.printFile(tree)).digest("hex");
  console.log(tree.parseDiagnostics.length ? "refused" : hash);
}
