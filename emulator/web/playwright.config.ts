import { defineConfig } from "@playwright/test";
import { findChromium } from "./tests/chromium.js";

const PORT = 8011;

export default defineConfig({
  testDir: "tests",
  outputDir: "../../target/wasm/test-results",
  reporter: "list",
  // Only a hung page should ever meet these, however busy the host is.
  timeout: 120_000,
  expect: { timeout: 45_000 },
  use: {
    baseURL: `http://127.0.0.1:${PORT}/`,
    viewport: { width: 1280, height: 800 },
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findChromium() },
  },
  webServer: { command: `node serve.js ${PORT}`, port: PORT },
});
