// @ts-check

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The browser that CHROMIUM names, or one on the path. Without either, Playwright looks for its own. */
export function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  return process.env.CHROMIUM ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}
