/** A daemon for a test, on a free port of loopback. */
import {spawn} from "node:child_process";
import {once} from "node:events";
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {createInterface} from "node:readline";

declare const SOURCE_DIR: string, BUILD_DIR: string;

export interface Daemon {
  url: string;
  stop: () => Promise<void>;
}

export function inSource(...path: string[]): string {
  return join(SOURCE_DIR, ...path);
}

export function inBuild(...path: string[]): string {
  return join(BUILD_DIR, ...path);
}

export function example(name: string): string {
  return readFileSync(inSource("examples", `${name}.json`), "utf8");
}

/** It goes when the test's process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "vkvet-"));
  process.on("exit", () => rmSync(folder, {recursive: true}));
  return folder;
}

export function tokenFile(token: string): string {
  const path = join(scratchFolder(), "tokens");
  writeFileSync(path, `${token}\n`, {mode: 0o600});
  return path;
}

export async function startDaemon(...flags: string[]): Promise<Daemon> {
  const child = spawn(inBuild("vkvetd"), ["--listen", "127.0.0.1:0", ...flags], {stdio: ["ignore", "pipe", "ignore"]});
  const exited = once(child, "exit");
  process.on("exit", () => child.kill());
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), exited]) as unknown[];
  const url = /https?:\S+/.exec(String(line))?.[0];
  if (!url) throw new Error(`vkvetd ${flags.join(" ")} did not start: ${String(line)}`);
  const stop = async () => {
    child.kill();
    await exited;
  };
  return {url, stop};
}
