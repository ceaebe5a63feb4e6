// The page as a user meets it. Every test also checks that the page throws nothing, and fetches nothing from elsewhere.

import { test as base, expect, type Page } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export { expect };

export function repository(path: string): string {
  return fileURLToPath(new URL(`../../../${path}`, import.meta.url));
}

/** What the command prints. LISP10_BINARY spares building it. */
export function lisp10(...words: string[]): string {
  const binary = process.env.LISP10_BINARY;
  if (!binary) base.setTimeout(0);
  const [program, ...first] = binary ? [binary] : ["cargo", "run", "--quiet", "--no-default-features", "--"];
  return execFileSync(program, [...first, ...words], { cwd: repository(""), encoding: "utf8" });
}

export class Lisp {
  constructor(readonly page: Page) {
    page.on("dialog", (dialog) => dialog.accept());
  }

  async open(link = ""): Promise<void> {
    await this.page.goto(`./${link}`);
    await this.waits();
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.waits();
  }

  async waits(): Promise<void> {
    await this.shows("is the debugger");
    await expect(this.page.locator("body")).toHaveAttribute("data-activity", "waiting");
  }

  async screen(): Promise<string> {
    const rows = await this.page.locator(".xterm-rows > div").allTextContents();
    return rows.map((row) => row.replaceAll("\u00a0", " ").trimEnd()).join("\n").trimEnd();
  }

  async shows(text: string | RegExp): Promise<void> {
    await expect.poll(() => this.screen(), { intervals: [30] }).toMatch(text);
  }

  /** Types wherever the focus is. A form is sent by its closing parenthesis. */
  async type(text: string): Promise<void> {
    await this.page.keyboard.insertText(text);
  }

  async answers(form: string, answer: string | RegExp): Promise<void> {
    await this.type(form);
    await this.shows(answer);
  }

  async click(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async lists(...paths: string[]): Promise<void> {
    await expect(this.page.locator("#files .name")).toHaveText(paths);
  }

  async says(text: string): Promise<void> {
    await expect(this.page.locator("#notices")).toContainText(text);
  }

  async drop(files: Record<string, string | Buffer>): Promise<void> {
    const encoded = Object.entries(files).map(([name, contents]) => [name, Buffer.from(contents).toString("base64")]);
    const dataTransfer = await this.page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of files) {
        transfer.items.add(new File([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))], name));
      }
      return transfer;
    }, encoded);
    await this.page.dispatchEvent("#terminal", "drop", { dataTransfer });
  }

  async download(path: string): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click(`Download ${path}`)]);
    return readFileSync(await download.path());
  }

  async focus(): Promise<void> {
    await this.page.locator("#terminal").click();
  }

  /** For a person to look at. */
  async picture(name: string): Promise<void> {
    await this.page.screenshot({ path: repository(`target/wasm/screenshots/${name}.png`) });
  }
}

export const test = base.extend<{ lisp: Lisp }>({
  lisp: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
    context.on("request", (request) => request.url().includes(baseURL!) || faults.push(request.url()));
    await use(new Lisp(page));
    expect(faults).toEqual([]);
  },
});
