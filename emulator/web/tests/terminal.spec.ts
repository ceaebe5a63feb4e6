// The prompt, the dialects, the keys, links and the debugger.

import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, repository, test } from "./lisp";

const LOOP = "(PROG NIL (PRINT (TIMES 6 7)) LP (GO LP))";

test("each dialect boots with the focus in it, and answers its sample", async ({ lisp, page }) => {
  await lisp.open();
  await lisp.answers("(TIMES 6 7)", "\n42\n_");
  for (const [name, banner, answer] of [
    ["Standard Lisp", /^Standard Lisp/i, "1267650600228229401496703205376"],
    ["Zetalisp", /^Zetalisp/, "((a 1) (b 2))"],
    ["Interlisp", /^Interlisp-10/, "(1 4 9 16 25 36 49 64 81 100)"],
  ] as const) {
    await lisp.click(name);
    await lisp.shows(banner);
    await page.locator("#sample").click();
    await lisp.shows((await page.locator("#sample").textContent())!);
    await page.keyboard.press("Enter");
    await lisp.shows(answer);
  }
});

test("less than 1.5 MB comes before the prompt", async ({ lisp, context }) => {
  const names: string[] = [];
  context.on("request", (request) => names.push(new URL(request.url()).pathname.slice(1) || "index.html"));
  await lisp.open();
  expect(names).toEqual(expect.arrayContaining(["machine.wasm", "interlisp.exe.gz"]));
  const sizes = names.map((name) => gzipSync(readFileSync(repository(`target/web/${name}`))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(1_500_000);
});

test("every example loads, and runs the form that it suggests", async ({ lisp, page }) => {
  await lisp.open();
  for (const file of readdirSync(repository("examples")).filter((file) => file.endsWith(".lsp"))) {
    await lisp.click("Zetalisp");
    await lisp.shows(/^Zetalisp/);
    await page.getByRole("button", { name: `${file.slice(0, -4)}:` }).click();
    await lisp.shows(new RegExp(`<EXAMPLES>${file}[^]*\n_\\((?!LOAD).*\\)$`, "i"));
    const before = await lisp.screen();
    await page.keyboard.press("Enter");
    await expect.poll(async () => (await lisp.screen()).split("\n").at(-1)).not.toBe(before.split("\n").at(-1));
    await expect(page.locator("body")).toHaveAttribute("data-activity", "waiting");
    expect(await lisp.screen()).not.toMatch(/u\.[bd]\.|broken/i);
  }
});

test("^D stops a loop, by key or button, however much it prints", async ({ lisp, page }) => {
  await lisp.open();
  await lisp.answers(LOOP, "\n42");
  await page.keyboard.press("Control+d");
  await lisp.shows(/\n_$/);
  await lisp.answers("(for I from 1 do (PRINT I))", /\n\d{5}/);
  await page.getByRole("button", { name: "^D" }).click();
  await lisp.shows(/\n_$/);
  await lisp.answers("(DISMISS 1000000)", "(DISMISS");
  await page.keyboard.press("Control+d");
  await lisp.shows(/DISMISS.*\n+_$/);
  await lisp.answers("(PROGN (DISMISS 30) 'AWAKE)", "\nAWAKE");
});

test("an idle machine does not run, in the debugger or out of it", async ({ lisp, page }) => {
  await lisp.open();
  const [worker] = page.workers();
  for (const key of ["Shift", "Control+]"]) {
    await page.keyboard.press(key);
    await lisp.shows(key === "Shift" ? "_" : "q quit");
    // Every turn of the machine reads the clock.
    const readings = await worker.evaluate(async () => {
      let count = 0;
      const now = performance.now.bind(performance);
      performance.now = () => (count++, now());
      await new Promise((resolve) => setTimeout(resolve, 400));
      return count;
    });
    expect(readings).toBe(0);
  }
});

test("a button or Alt gives ^W, and Shift+Tab leaves the terminal", async ({ lisp, page }) => {
  await lisp.open();
  await lisp.type("(LIST 1 22 333");
  await page.keyboard.press("Alt+w");
  await page.getByRole("button", { name: "^W" }).click();
  await lisp.answers("4)", "\n(1 4)");
  await page.keyboard.press("Shift+Tab");
  await expect(page.locator("#debugger")).toBeFocused();
});

test("a link's form waits for Return, whatever it holds", async ({ lisp, page }) => {
  await lisp.open(`#dialect=zetalisp&form=${encodeURIComponent("(+ 1 2)\r\x04\x1b")}(+%203%203)`);
  await lisp.shows(/^Zetalisp.*\n> \(\+ 1 2\) \(\+ 3 3\)$/);
  await page.keyboard.press("Backspace");
  await page.keyboard.type(" 1)");
  await lisp.shows(/^.*\n> \(\+ 1 2\) \(\+ 3 3 1\)$/);
  await page.keyboard.press("Enter");
  await lisp.shows(/\n3\n[^]*\n7\n/);

  await lisp.open("?dialect=cobol&form=(SETQ%20RAN%20T)");
  await lisp.says("names no dialect");
  await lisp.shows("_(SETQ RAN T)");
  await page.keyboard.press("Escape");
  await lisp.answers("(BOUNDP 'RAN)", /^.*\n_\(BOUNDP 'RAN\)\nNIL/);
});

test("the debugger steps through CONS and back, and lets the Lisp go on", async ({ lisp, page }) => {
  await lisp.open();
  await page.keyboard.press("Control+]");
  await lisp.shows("q quit");
  await page.keyboard.type(":break CONS\nt(CONS 1 2)\nc");
  await lisp.shows(/breakpoint/i);
  await lisp.shows(/SUBR +CONS/);
  const place = async () => /CONS(\+\d+)?/.exec((await lisp.screen()).split("\n").slice(0, 2).join())?.[0];
  await expect.poll(place).toBe("CONS");
  await page.keyboard.press("s");
  await expect.poll(place).toMatch(/CONS\+/);
  const second = await place();
  await page.getByRole("button", { name: "Step one" }).click();
  await expect.poll(place).not.toBe(second);
  await lisp.picture("debugger");
  await page.keyboard.press("b");
  await expect.poll(place).toBe(second);
  await lisp.click("Debugger");
  await lisp.shows("\n(1 . 2)\n_");
});

test("a Lisp that has ended starts again at Return", async ({ lisp, page }) => {
  await lisp.open();
  await lisp.type("(LOGOUT)");
  await lisp.says("Interlisp has ended");
  await page.keyboard.press("Enter");
  await lisp.shows(/^Interlisp.*\n_$/);
});

test("an image that cannot be fetched is named, and the Lisp goes on", async ({ lisp, context }) => {
  await context.route("**/standard.exe.gz", (route) => route.fulfill({ status: 404 }));
  await lisp.open();
  await lisp.click("Standard Lisp");
  await lisp.says("standard.exe.gz could not be fetched");
  await lisp.answers("(TIMES 6 7)", "\n42\n_");
});

for (const [name, width, height, colorScheme] of [
  ["light", 1280, 800, "light"],
  ["dark", 1280, 800, "dark"],
  ["tablet", 768, 1024, "light"],
] as const) {
  test.describe(() => {
    test.use({ viewport: { width, height }, colorScheme, hasTouch: name === "tablet" });

    test(`the page fits its window: ${name}`, async ({ lisp, page }) => {
      await lisp.open();
      await lisp.answers("(PROGN (DEFINEQ (F NIL 1)) (SETQ WORKCOMS '((FNS F))) (MAKEFILE 'WORK) (SYSOUT))", "WORK.EXE");
      await lisp.answers("(IGREATERP (LINELENGTH) 78)", "\nT\n");
      await lisp.answers("(PROGN (LOAD '<EXAMPLES>MANDELBROT.LSP) (MANDELBROT) 'DONE)", "\nDONE");
      const size = await page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight]);
      expect(size).toEqual([width, height]);
      await lisp.picture(name);
    });
  });
}
