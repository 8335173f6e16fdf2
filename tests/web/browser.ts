/** The editor in headless Chromium. */
import {existsSync} from "node:fs";
import {delimiter, join} from "node:path";
import {chromium, type Browser, type Locator, type Page} from "playwright-core";

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates =
    ["chromium", "chromium-browser", "google-chrome"].flatMap(name => folders.map(at => join(at, name)));
  const path = process.env.CHROMIUM ?? candidates.find(candidate => existsSync(candidate));
  if (!path) throw new Error("There is no chromium on PATH; name one in CHROMIUM.");
  return path;
}

export function launch(): Promise<Browser> {
  return chromium.launch({executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"]});
}

export async function seeText(locator: Locator, text: string | RegExp): Promise<void> {
  await locator.filter({hasText: text}).first().waitFor();
}

/** As a paste over all that is there. */
export async function setText(page: Page, text: string): Promise<void> {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.locator(".cm-content").evaluate((content, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    content.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
  }, text);
}

/** The page has only the lines in view, so this reads the copy that is kept for a reload. */
export function getText(page: Page): Promise<string> {
  return page.evaluate(() => sessionStorage.getItem("vkvet.draft") ?? "");
}

/** To a place in the first pixel of the grid. */
export async function dragSample(page: Page, index: number, x: number, y: number): Promise<void> {
  await page.locator("#samples:not([inert]) .sample").nth(index).hover();
  const target = await page.locator("#grid").evaluate((grid: SVGSVGElement, point) =>
    DOMPoint.fromPoint(point).matrixTransform(grid.getScreenCTM() ?? undefined).toJSON() as DOMPoint, {x, y});
  await page.mouse.down();
  await page.mouse.move(target.x, target.y, {steps: 3});
  await page.mouse.up();
}
