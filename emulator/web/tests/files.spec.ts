// The connected directory: storage, the list, and files that come and go.

import { randomBytes } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, Lisp, lisp10, repository, test } from "./lisp";

function write(name: string, value: string): string {
  return `(WRITEFILE '((SETQ KEPT ${value})) '${name})`;
}

test("MAKEFILE and SYSOUT survive a reload, with their generations", async ({ lisp }) => {
  await lisp.open();
  await lisp.answers("(PROGN (DEFINEQ (F NIL 'OLD)) (SETQ WORKCOMS '((FNS F))) (MAKEFILE 'WORK))", "WORK..1");
  await lisp.answers("(PROGN (DEFINEQ (F NIL 'NEW)) (MAKEFILE 'WORK) (SETQ N 41) (SYSOUT 'WORK))", "WORK.EXE.1");
  await lisp.reload();
  await lisp.lists("work", "work..1", "work.exe");
  await lisp.answers("(LIST (PROGN (LOAD 'WORK) (F)) (PROGN (LOAD 'WORK..1) (F)))", "\n(NEW OLD)");
  await lisp.click("Start work.exe");
  await lisp.shows(/^\(.*WORK.EXE.1\)/);
  await lisp.answers("(ADD1 N)", "\n42");
});

test("a dropped file is added beside its namesake, downloaded and deleted", async ({ lisp }) => {
  await lisp.open();
  await lisp.drop({ "a.lsp": "(SETQ A 'FIRST)\n" });
  await lisp.lists("a.lsp");
  await lisp.drop({ "a.lsp": "(SETQ A 'SECOND)\r\n", ".hidden": "" });
  await lisp.lists("a.lsp", "a.lsp.1");
  await lisp.says(".hidden: the PDP-10 cannot have a file of that name");
  await lisp.answers("(PROGN (LOAD 'A.LSP) A)", "\nSECOND");
  expect(String(await lisp.download("a.lsp.1"))).toBe("(SETQ A 'FIRST)\n");
  await lisp.click("Delete a.lsp");
  await lisp.lists("a.lsp.1");
  await lisp.reload();
  await lisp.lists("a.lsp.1");
});

test("a file that is open when another program starts gets all that was printed", async ({ lisp }) => {
  await lisp.open();
  await lisp.answers("(PRINT (TIMES 6 7) (OPENFILE 'O.TXT 'OUTPUT))", "\n42");
  await lisp.click("Zetalisp");
  expect(String(await lisp.download("o.txt"))).toBe("42\n");
});

test("a dropped source is assembled and started, or its errors are shown", async ({ lisp }) => {
  const source = "\tSEARCH MONSYM\nSTART:\tHRROI 1,[ASCIZ /from MACRO-10/]\n\tPSOUT\n\tHALTF\n\tEND START\n";
  await lisp.open();
  await lisp.drop({ "good.mac": source, "bad.mac": source.replace("PSOUT", "PSUOT"), "bad.exe": "no program" });
  await lisp.click("Start bad.mac");
  await lisp.says("PSUOT");
  await lisp.picture("error");
  await lisp.click("Start bad.exe");
  await lisp.says("bad.exe: ");
  await lisp.answers("(TIMES 6 7)", "\n42");
  await lisp.click("Start good.mac");
  await lisp.shows(/^from MACRO-10$/);
  await lisp.says("good.mac has ended");
});

test("a sysout made here runs in the terminal, and the reverse", async ({ lisp }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  await lisp.open();
  await lisp.answers("(PROGN (SETQ TRIP '(BROWSER)) (SYSOUT 'OUT))", "OUT.EXE.1");
  writeFileSync(join(outputDir, "out.exe"), await lisp.download("out.exe"));
  const form = "(PROGN (NCONC1 TRIP 'TERMINAL) (SYSOUT 'BACK) TRIP)";
  expect(lisp10("--dir", outputDir, "--image", join(outputDir, "out.exe"), "-e", form)).toBe("(BROWSER TERMINAL)\n");
  await lisp.drop({ "back.exe": readFileSync(join(outputDir, "back.exe")) });
  await lisp.click("Start back.exe now");
  await lisp.shows("(BROWSER TERMINAL)");
});

test("a dropped tape is unpacked, its program runs, and Lisp reads its files", async ({ lisp }) => {
  await lisp.open();
  await lisp.drop({ "old.tap.gz": gzipSync(readFileSync(repository("emulator/archive/tests/user.tap"))) });
  await lisp.click("Start old.tap.gz");
  await lisp.shows(/^Read from the tape/);
  await lisp.picture("tape");
  await lisp.reload();
  await lisp.answers("(PROGN (LOAD 'old/user/greet.lsp) (GREETING))", "\nSECOND");
});

test("the image of 1983 asks for its bootstrap, and runs", async ({ lisp }) => {
  const originals = process.env.LISP10_ORIGINALS;
  test.skip(!originals, "LISP10_ORIGINALS is not set");
  const drop = (name: string) => lisp.drop({ [name]: readFileSync(join(originals!, name)) });
  await lisp.open();
  await drop("netlisp.sav.157");
  await lisp.click("Start netlisp.sav.157");
  await lisp.says("its bootstrap; add that file too");
  await drop("boot.sav.125");
  await lisp.lists("boot.sav.125", "netlisp.sav.157");
  await lisp.click("Start netlisp.sav.157");
  await lisp.shows(/INTERLISP-10[^]*_$/);
  await lisp.answers("(GETD 'CAR)", "{STACK}");
  await lisp.picture("1983");
});

test("file names and output are only text", async ({ lisp, page }) => {
  const name = "<img src=x onerror=alert(1)>.mac";
  await lisp.open();
  await lisp.drop({ [name]: "<b>bold</b>" });
  await lisp.lists(name);
  await lisp.click(`Start ${name}`);
  await lisp.says("<b>bold</b>");
  await lisp.answers('(CONCAT "<b" ">x</b>")', '"<b>x</b>"');
  await expect(page.locator("body img, body b")).toHaveCount(0);
});

test("when storage is full the page says so, and keeps the file until there is room", async ({ lisp, page, baseURL }) => {
  const session = await page.context().newCDPSession(page);
  const origin = new URL(baseURL!).origin;
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 300_000 });
  const big = randomBytes(1_000_000);
  await lisp.open();
  await lisp.answers(write("SMALL", "1"), "SMALL..1");
  await lisp.drop({ big });
  await lisp.says("storage is full");
  await lisp.answers(write("SMALL", "2"), "SMALL..2");
  await expect(page.locator("#files strong")).toHaveCount(3);
  await lisp.picture("full");
  expect((await lisp.download("big")).equals(big)).toBe(true);
  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await lisp.click("Try again");
  await expect(page.locator("#files strong, .notice.storage")).toHaveCount(0);
  await lisp.reload();
  await lisp.lists("big", "small", "small..1");
});

test("a second tab reads the files, and writes once the first has closed", async ({ lisp, page, context }) => {
  await lisp.open();
  await lisp.answers(write("A", "1"), "A..1");
  const second = new Lisp(await context.newPage());
  await second.open();
  await second.says("open in another tab");
  await second.answers("(PROGN (LOAD 'A) (LIST KEPT))", "\n(1)");
  await second.answers(write("A", "2"), "may not be written");
  await lisp.answers(write("B", "3"), "B..1");
  await page.close();
  await second.lists("a", "b");
  await second.answers(write("A", "4"), "\n<USER>A..2");
  await second.reload();
  await second.lists("a", "a..1", "b");
});

test("without locks, as on plain HTTP, a tab never overwrites another's files", async ({ lisp, context }) => {
  await context.route("**/worker.js", async (route) => {
    const script = await (await route.fetch()).text();
    await route.fulfill({ contentType: "text/javascript", body: `delete WorkerNavigator.prototype.locks;${script}` });
  });
  const second = new Lisp(await context.newPage());
  await lisp.open();
  await second.open();
  await lisp.answers(write("A", "1"), "A..1");
  await second.answers(write("A", "2"), "A..1");
  await second.says("Another tab has changed");
  expect(String(await second.download("a"))).toContain("KEPT 2");
  await second.reload();
  expect(String(await second.download("a"))).toContain("KEPT 1");
});
