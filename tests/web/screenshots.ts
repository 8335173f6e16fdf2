/** Redraws the pictures of docs/editor.md. */
import type {Page} from "playwright-core";
import {dragSample, launch, seeText, setText} from "./browser";
import {example, inSource, startDaemon} from "./daemon";

const daemon = await startDaemon(), browser = await launch();
const viewport = {width: 1360, height: 760};

async function probeAnEdge(page: Page, x: number, y: number): Promise<void> {
  await page.locator("#current img").click({position: {x, y}});
  for (let step = 0; step < 20; step++) {
    await page.waitForTimeout(400);
    if (/[123] of 4/.test(await page.locator("#pixel").innerText())) return;
    await page.keyboard.press("ArrowRight");
  }
}

const dark = await browser.newPage({viewport, colorScheme: "dark"});
await dark.goto(daemon.url);
await setText(dark, example("resolve-4x")
  .replace(/\{("rasterizationSamples.*)\}/, (_, samples: string) =>
    ["{", `  ${samples},`, '  "alphaToCoverageEnable": true,', '  "alphaToOneEnable": true', "}"].join("\n      "))
  .replace("STORE_OP_DONT_CARE", "STORE_OP_STORE"));
await dark.locator("#scene").selectOption("foliage");
await seeText(dark.locator("#verdict"), "error");
await probeAnEdge(dark, 300, 150);
await dark.locator("#findings .place").first().click();
await dark.keyboard.press("Home");
await dark.locator(".cm-lintRange-error").first().hover();
await dark.locator(".cm-tooltip .card").first().waitFor();
await dark.screenshot({path: inSource("docs/editor-dark.png")});

const light = await browser.newPage({viewport, colorScheme: "light"});
await light.goto(daemon.url);
await setText(light, example("resolve-4x").replace(/.*"device".*\n/, ""));
await light.getByRole("tab", {name: "Devices"}).click();
for (const name of ["generous", "vulkan-1.0", "vulkan-1.3"]) await light.getByRole("checkbox", {name}).check();
await probeAnEdge(light, 274, 190);
await light.locator("#pin").click();
for (const [index, at] of [0.125, 0.375, 0.625, 0.875].entries()) await dragSample(light, index, at, at);
await light.locator("#zoom").selectOption("8");
await light.waitForTimeout(1000);
await light.screenshot({path: inSource("docs/editor-light.png")});

await browser.close();
await daemon.stop();
