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

const RUNS = 5;
const PORT = "8012";
const programs = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? ".", path));

/** The fastest and the middle run. @param {() => Promise<number>} measure */
async function timings(measure) {
  const times = [];
  while (times.length < RUNS) times.push((await measure()) / 1000);
  times.sort((a, b) => a - b);
  return `best ${times[0].toFixed(2)} s, median ${times[RUNS >> 1].toFixed(2)} s`;
}

/** The page's clock when its terminal first shows a match. @param {import("@playwright/test").Page} page @param {string} pattern */
async function timeOf(page, pattern) {
  const seen = (/** @type {string} */ pattern) =>
    new RegExp(pattern).test(document.querySelector(".xterm-rows")?.textContent ?? "") && performance.now();
  return Number(await (await page.waitForFunction(seen, pattern, { timeout: 120_000 })).jsonValue());
}

const server = spawn(process.execPath, [fileURLToPath(new URL("../serve.js", import.meta.url)), PORT]);
await once(server.stdout, "data");
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const fetched = new Set();
  /** With nothing cached and nothing stored. */
  const freshPage = async () => {
    const page = await browser.newPage();
    page.on("request", (request) => fetched.add(basename(new URL(request.url()).pathname) || "index.html"));
    await page.goto(`http://127.0.0.1:${PORT}/`);
    return { page, ready: await timeOf(page, "debugger\\.\\s*_") };
  };
  const toPrompt = await timings(async () => {
    const { page, ready } = await freshPage();
    await page.close();
    return ready;
  });
  const sizes = [...fetched].map((name) => gzipSync(readFileSync(new URL(`../../../target/web/${name}`, import.meta.url))).length);
  console.log(`to the prompt: ${toPrompt}; ${sizes.reduce((sum, size) => sum + size)} bytes gzipped`);

  for (const program of programs) {
    let printed = "";
    const toEnd = await timings(async () => {
      const { page } = await freshPage();
      await page.locator("#picker").setInputFiles(program);
      const began = await page.locator("#files button", { hasText: "Start" }).evaluate((button) => {
        /** @type {HTMLElement} */ (button).click();
        return performance.now();
      });
      const ended = await timeOf(page, "^\\d");
      printed = (await page.locator(".xterm-rows").innerText()).trim();
      await page.close();
      return ended - began;
    });
    console.log(`${basename(program)}: ${toEnd}; printed ${printed}`);
  }
} finally {
  await browser.close();
  server.kill();
}
