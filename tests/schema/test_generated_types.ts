/** The TypeScript that users generate from /v1/openapi.json compiles, and takes real requests and replies. */
import assert from "node:assert/strict";
import {spawnSync} from "node:child_process";
import {readdirSync, writeFileSync} from "node:fs";
import {basename, join} from "node:path";
import {after, test} from "node:test";
import {example, inSource, scratchFolder, startDaemon} from "../web/daemon";

const daemon = await startDaemon();
after(daemon.stop);
const folder = scratchFolder();

function run(program: string, ...flags: string[]): void {
  const {status, stdout, stderr} = spawnSync(inSource("client/web/node_modules/.bin", program), flags,
    {cwd: folder, encoding: "utf8", env: {...process.env, REDOCLY_TELEMETRY: "off"}});
  assert.equal(status, 0, (stdout + stderr).slice(0, 4000));
}

async function usage(name: string): Promise<string> {
  const body = example(basename(name, ".json"));
  const report = await (await fetch(`${daemon.url}/v1/validate`, {method: "POST", body})).text();
  return `use(${body}, ${report});`;
}

test("openapi-typescript's types pass tsc --strict", async () => {
  const uses = await Promise.all(readdirSync(inSource("examples")).filter(name => name.endsWith(".json")).map(usage));
  writeFileSync(join(folder, "use.ts"), `
    import type {components, operations} from "./api";
    type Body = operations["validate"]["requestBody"]["content"]["application/json"];
    declare function use(description: Body, report?: components["schemas"]["AnyReport"]): void;
    ${uses.join("\n")}
    use({preview: {scene: "edges"}, device: {profile: {profiles: {}}, features: {depthClamp: true}}});
    use({device: {properties: {maxViewports: 2}, formats: {VK_FORMAT_D32_SFLOAT: {sampleCounts: [1, 4]}}}});
    // @ts-expect-error
    use({preview: {scene: "teapot"}});
    // @ts-expect-error
    const nested: components["schemas"]["VkImageUsageFlags"] = [[1]];
  `);
  run("openapi-typescript", `${daemon.url}/v1/openapi.json`, "--output", "api.ts");
  run("tsc", "--strict", "--noEmit", "--lib", "es2022", "use.ts");
});
