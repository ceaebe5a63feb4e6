// The page: it joins the terminal, the buttons and the list of files to the worker.

import { button, byId } from "./dom";
import { acceptFiles, type FileActions, saveAs, showFiles } from "./files";
import { showKeys } from "./keys";
import type { Activity, Dialect, Example, ListedFile, Order, Program, Report } from "./messages";
import { DEBUGGER_KEY } from "./messages";
import { dismiss, notify } from "./notices";
import { LONGEST_FORM, Offer, printable } from "./offer";
import { openTerminal } from "./terminal";

const DIALECTS: Record<Dialect, { name: string; sample: string }> = {
  interlisp: { name: "Interlisp", sample: "(for I to 10 collect I*I)" },
  standard: { name: "Standard Lisp", sample: "(EXPT 2 100)" },
  zetalisp: { name: "Zetalisp", sample: "(mapcar #'list '(a b) '(1 2))" },
};
const ERASE_LINE = "\x15";

const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
const terminal = openTerminal(byId("terminal"));
const offer = new Offer(terminal);

let program: Program = { dialect: "interlisp" };
let activity: Activity | undefined;
let isDebugging = false;
/** Whether anything has been typed to the running program, which starting another would lose. */
let hasWork = false;
let files: ListedFile[] = [];

function order(message: Order): void {
  worker.postMessage(message);
}

function nameOf(program: Program): string {
  return "dialect" in program ? DIALECTS[program.dialect].name : program.path;
}

function isRunning(dialect: string): boolean {
  return "dialect" in program && program.dialect === dialect && activity !== "stopped";
}

/** False if the user would rather keep the running program. */
function start(next: Program): boolean {
  const isAgreed = !hasWork || confirm(`Start ${nameOf(next)}? Work that is not in a file will be lost.`);
  if (isAgreed) order({ do: "start", program: next });
  terminal.focus();
  return isAgreed;
}

function type(keys: string): void {
  if (activity === "stopped") return void (keys === "\r" && start(program));
  const text = offer.filter(keys);
  if (text === "") return;
  hasWork = true;
  order({ do: "type", text });
}

function press(keys: string): void {
  terminal.input(keys);
  terminal.focus();
}

/** Types `first` at an empty line, and then offers a form. */
function suggest(form: string, first = ""): void {
  offer.withdraw();
  order({ do: "type", text: (isDebugging ? DEBUGGER_KEY : "") + first });
  order({ do: "offer", form });
  terminal.focus();
}

function loadExample({ file, about, form }: Example): void {
  const isFresh = !isRunning("interlisp");
  if (isFresh && !start({ dialect: "interlisp" })) return;
  isDebugging &&= !isFresh;
  suggest(form, `${isFresh ? "" : ERASE_LINE}(LOAD '<EXAMPLES>${file.toUpperCase()})\r`);
  notify("hint", `${about} Press Return to run it.`);
}

function showProgram(): void {
  for (const choice of byId("dialects").children) {
    choice.ariaPressed = String("dialect" in program && (choice as HTMLButtonElement).value === program.dialect);
  }
  byId("advice").hidden = !("dialect" in program);
  if ("dialect" in program) byId("sample").textContent = DIALECTS[program.dialect].sample;
  document.title = `${nameOf(program)} · lisp10`;
}

function showOutput(output: Extract<Report, { is: "output" }>): void {
  const { bytes, offer: form } = output;
  if (bytes.length > 0 || form) {
    offer.withdraw();
    terminal.write(bytes, () => {
      order({ do: "acknowledge", bytes: bytes.length });
      if (form) offer.show(form);
    });
  }
  if (output.isDebugging !== isDebugging) showKeys((isDebugging = output.isDebugging), press);
  byId("debugger").ariaPressed = String(isDebugging);
  if (output.activity === activity) return;
  byId("activity").textContent = document.body.dataset.activity = activity = output.activity;
  if (activity === "stopped") {
    hasWork = false;
    notify("hint", `${nameOf(program)} has ended.`, button("Start it again", "Start it again", () => start(program)));
  }
}

function startFile({ path, kind }: ListedFile): void {
  if (kind === "tape") order({ do: "unpack", path });
  else start({ path });
}

/** A tape that holds one program starts it. */
function showAdded(paths: string[], isFromTape: boolean): void {
  if (paths.length === 0) return;
  const added = new Set(paths);
  const programs = files.filter((file) => file.kind !== "other" && added.has(file.path));
  const starters = programs
    .slice(0, 3)
    .map((file) => button(`Start ${file.path}`, `Start ${file.path} now`, () => startFile(file)));
  notify("hint", `Added ${paths.length === 1 ? paths[0] : `${paths.length} files`}.`, ...starters);
  if (isFromTape && programs.length === 1 && programs[0].kind === "program") startFile(programs[0]);
}

const fileActions: FileActions = {
  add: (files) => order({ do: "add", files }),
  start: startFile,
  download: (path) => order({ do: "download", path }),
  delete: (path) => order({ do: "delete", path }),
  storeAgain: () => order({ do: "store again" }),
};

function receive(report: Report): void {
  switch (report.is) {
    case "started":
      if (activity === "stopped" || "path" in report.program) dismiss("hint");
      if (activity !== undefined) dismiss("error");
      offer.withdraw();
      [program, activity, hasWork] = [report.program, undefined, false];
      return showProgram();
    case "output":
      return showOutput(report);
    case "files":
      return showFiles((files = report.files), report.trouble, fileActions);
    case "added":
    case "unpacked":
      return showAdded(report.paths, report.is === "unpacked");
    case "download":
      return saveAs(report.path, report.bytes);
    case "error":
      return notify("error", report.message);
  }
}

/** `#dialect=standard&form=(EXPT%202%20100)`, or the same after `?`. A plus sign is itself, as Lisp needs. */
function followLink(): void {
  const link = new URLSearchParams(`${location.hash.slice(1)}&${location.search.slice(1)}`.replaceAll("+", "%2B"));
  const [asked, form] = [link.get("dialect")?.toLowerCase() ?? "interlisp", printable(link.get("form") ?? "")];
  const dialect = Object.hasOwn(DIALECTS, asked) ? (asked as Dialect) : "interlisp";
  if (dialect !== asked) notify("error", `The link names no dialect of these: ${Object.keys(DIALECTS).join(", ")}.`);
  if ((activity === undefined || !isRunning(dialect)) && !start({ dialect })) return;
  if (form.length > LONGEST_FORM) notify("error", `The link's form is longer than ${LONGEST_FORM} characters.`);
  else if (form) suggest(form);
}

function addControls(): void {
  for (const [dialect, { name }] of Object.entries(DIALECTS)) {
    const choice = button(name, name, () => {
      if (isRunning(dialect)) terminal.focus();
      else if (start({ dialect: dialect as Dialect })) history.replaceState(null, "", `${location.pathname}#dialect=${dialect}`);
    });
    choice.value = dialect;
    byId("dialects").append(choice);
  }
  for (const example of EXAMPLES) {
    const name = example.file.replace(/\.lsp$/, "");
    byId("examples").append(button(name, `${name}: ${example.about}`, () => loadExample(example)));
  }
  byId("debugger").onclick = () => press(DEBUGGER_KEY);
  byId("sample").onclick = () => suggest(byId("sample").textContent, isDebugging ? "" : ERASE_LINE);
  showKeys(false, press);
  acceptFiles(fileActions);
}

worker.onmessage = ({ data }: MessageEvent<Report>) => receive(data);
worker.onerror = () => notify("error", "The emulator could not be started. The page must come from a web server.");
terminal.onData(type);
terminal.onResize(({ cols, rows }) => order({ do: "resize", columns: cols, rows }));
window.onhashchange = followLink;
// ^W is easily typed out of habit, and would close the tab.
window.onbeforeunload = (event) => {
  if (hasWork || files.some((file) => !file.isStored)) event.preventDefault();
};

order({ do: "resize", columns: terminal.cols, rows: terminal.rows });
followLink();
addControls();
