// Bundles the TypeScript into the server's resources. The bundles are committed, so that building
// and starting the server needs no Node. With --check it fails if they are not up to date.
import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";

const checking = process.argv.includes("--check");
const { outputFiles = [] } = buildSync({
  entryPoints: { functions: "src/main/ts/addin/main.ts", page: "src/main/ts/page/main.ts" },
  outdir: "src/main/resources/halley/server/built",
  banner: { js: "// Generated from src/main/ts by npm run build." },
  bundle: true,
  minify: true,
  target: "es2020",
  write: !checking,
});
for (const file of outputFiles) {
  if (readFileSync(file.path, "utf8") !== file.text) {
    console.error(`${file.path} is out of date; run npm run build in addin/server`);
    process.exitCode = 1;
  }
}
