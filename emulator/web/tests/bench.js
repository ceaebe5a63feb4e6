// @ts-check
// Measures the page in headless Chromium: node tests/bench.js [PROGRAM.mac...]

import { chromium } from "@playwright/test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { findChromium } from "./chromium.js";

const RUNS = 3;
const PORT = "8012";
const programs = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? ".", path));

/** The median of each. @param {() => Promise<{wall: number, processor: number}>} measure In milliseconds. */
async function timings(measure) {
  /** @type {{wall: number, processor: number}[]} */
  const runs = [];
  while (runs.length < RUNS) runs.push(await measure());
  const median = (/** @type {"wall" | "processor"} */ key) =>
    (runs.map((run) => run[key]).sort((a, b) => a - b)[RUNS >> 1] / 1000).toFixed(2);
  return `${median("wall")} s by the clock, ${median("processor")} s of processor`;
}

/** What each of the browser's processes has used so far. */
async function usage() {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return new Map(processInfo.map(({ id, cpuTime }) => [id, cpuTime * 1000]));
}

/** @param {Map<number, number>} before */
async function usedSince(before) {
  return [...(await usage())].reduce((sum, [id, time]) => sum + time - (before.get(id) ?? 0), 0);
}

/** The page's clock when its terminal first shows a match. @param {import("@playwright/test").Page} page @param {string} pattern */
async function timeOf(page, pattern) {
  const seen = (/** @type {string} */ pattern) =>
    new RegExp(pattern).test(document.querySelector(".xterm-rows")?.textContent ?? "") && performance.now();
  return Number(await (await page.waitForFunction(seen, pattern, { polling: 20, timeout: 120_000 })).jsonValue());
}

const server = spawn(process.execPath, [fileURLToPath(new URL("../serve.js", import.meta.url)), PORT]);
await once(server.stdout, "data");
const browser = await chromium.launch({ executablePath: findChromium() });
const session = await browser.newBrowserCDPSession();
try {
  const fetched = new Set();
  /** With nothing cached and nothing stored. */
  const freshPage = async () => {
    const page = await browser.newPage();
    page.on("request", (request) => fetched.add(basename(new URL(request.url()).pathname) || "index.html"));
    const before = await usage();
    await page.goto(`http://127.0.0.1:${PORT}/`);
    return { page, wall: await timeOf(page, "_\\s*$"), processor: await usedSince(before) };
  };
  const toPrompt = await timings(async () => {
    const { page, ...times } = await freshPage();
    await page.close();
    return times;
  });
  const sizes = [...fetched].map((name) => gzipSync(readFileSync(new URL(`../../../target/web/${name}`, import.meta.url))).length);
  console.log(`to the prompt: ${toPrompt}; ${sizes.reduce((sum, size) => sum + size)} bytes gzipped`);

  for (const program of programs) {
    let printed = "";
    const toEnd = await timings(async () => {
      const { page } = await freshPage();
      await page.locator("#picker").setInputFiles(program);
      const start = page.locator("#files button", { hasText: "Start" });
      await start.waitFor();
      const before = await usage();
      const began = await start.evaluate((button) => {
        /** @type {HTMLElement} */ (button).click();
        return performance.now();
      });
      const times = { wall: (await timeOf(page, "^\\d")) - began, processor: await usedSince(before) };
      printed = (await page.locator(".xterm-rows").innerText()).trim();
      await page.close();
      return times;
    });
    console.log(`${basename(program)}: ${toEnd}; printed ${printed}`);
  }
} finally {
  await browser.close();
  server.kill();
}
