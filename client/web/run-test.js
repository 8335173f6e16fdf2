// node run-test.js FILE.ts BUILD_FOLDER: runs a test that is written in TypeScript, with this folder's packages.
import {build} from "esbuild";
import {basename, dirname, join, resolve} from "node:path";
import process from "node:process";
import {fileURLToPath, pathToFileURL} from "node:url";

const here = dirname(fileURLToPath(import.meta.url));
const [file, buildFolder] = process.argv.slice(2).map(path => resolve(path));
const outfile = join(here, "dist", `${basename(file, ".ts")}.js`);

await build({
  entryPoints: [file],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  sourcemap: "inline",
  mainFields: ["module", "main"],
  nodePaths: [join(here, "node_modules")],
  external: ["playwright-core"],
  banner: {js: 'const require = (await import("node:module")).createRequire(import.meta.url);'},
  define: {SOURCE_DIR: JSON.stringify(resolve(here, "../..")), BUILD_DIR: JSON.stringify(buildFolder)},
});
process.setSourceMapsEnabled(true);
await import(pathToFileURL(outfile).href);
