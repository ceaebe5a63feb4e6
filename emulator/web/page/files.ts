// The list of files beside the terminal, and the ways in which files come and go.

import { button, byId, element } from "./dom";
import type { ListedFile, NewFile, Trouble } from "./messages";
import { dismiss, notify } from "./notices";

export interface FileActions {
  add(files: NewFile[]): void;
  start(file: ListedFile): void;
  download(path: string): void;
  delete(path: string): void;
  storeAgain(): void;
}

const ONLY_HERE = "Files marked “not stored” last only while this page is open";
const TROUBLES: Record<Trouble, string> = {
  full: `The browser's storage is full. ${ONLY_HERE}: download them, or delete others to make room.`,
  unavailable: `The browser's storage cannot be used. ${ONLY_HERE}: download them.`,
  overtaken: `Another tab has changed the stored files. ${ONLY_HERE}: download them, and then reload.`,
  "other tab": "lisp10 is open in another tab. Until you close that one, files can be read here but not written.",
};

function sizeText(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

const DATES = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
const TIMES = new Intl.DateTimeFormat(undefined, { timeStyle: "short" });

function dateText(date: number): string {
  const day = DATES.format(date);
  return day === DATES.format(Date.now()) ? TIMES.format(date) : day;
}

function row(file: ListedFile, actions: FileActions): HTMLLIElement {
  const { path, size, written, kind, isStored } = file;
  const facts = element("span", "facts", `${sizeText(size)} · ${dateText(written)}`);
  if (!isStored) facts.prepend(element("strong", "", "not stored"), " · ");
  const remove = () => confirm(`Delete ${path}? This cannot be undone.`) && actions.delete(path);
  return element(
    "li",
    "",
    element("div", "", element("span", "name", path), facts),
    ...(kind === "other" ? [] : [button("Start", `Start ${path}`, () => actions.start(file))]),
    button("↓", `Download ${path}`, () => actions.download(path), "quiet"),
    button("×", `Delete ${path}`, remove, "quiet"),
  );
}

export function showFiles(files: ListedFile[], trouble: Trouble | undefined, actions: FileActions): void {
  const rows = document.createDocumentFragment();
  for (const file of files) rows.append(row(file, actions));
  byId("files").replaceChildren(rows);
  // A browser may take a while to count the room that a deletion has made.
  const remedies = trouble === "full" ? [button("Try again", "Try again", actions.storeAgain)] : [];
  if (trouble) notify("storage", TROUBLES[trouble], ...remedies);
  else dismiss("storage");
}

export function saveAs(path: string, bytes: Uint8Array<ArrayBuffer>): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = path.slice(path.lastIndexOf("/") + 1);
  link.click();
  // The browser has taken the bytes long before.
  setTimeout(URL.revokeObjectURL, 60_000, link.href);
}

/** A dropped folder's files, but for the hidden ones, which the PDP-10 would not see. */
async function filesOf(entry: FileSystemEntry): Promise<NewFile[]> {
  if (entry.isFile) {
    const contents = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), contents }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: NewFile[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    for (const inner of batch) if (!inner.name.startsWith(".")) files.push(...(await filesOf(inner)));
  }
}

function plain(contents: File): NewFile {
  return { path: contents.name, contents };
}

async function dropped(transfer: DataTransfer): Promise<NewFile[]> {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const found = items.map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesOf(entry) : [plain(item.getAsFile()!)];
  });
  return (await Promise.all(found)).flat();
}

export function acceptFiles(actions: FileActions): void {
  const picker = byId<HTMLInputElement>("picker");
  byId("add").onclick = () => picker.click();
  picker.onchange = () => {
    actions.add([...picker.files!].map(plain));
    picker.value = "";
  };
  const highlight = (isOver: boolean) => document.body.classList.toggle("dropping", isOver);
  document.ondragover = (event) => {
    event.preventDefault();
    highlight(event.dataTransfer!.types.includes("Files"));
  };
  document.ondragleave = (event) => void (event.relatedTarget ?? highlight(false));
  document.ondrop = (event) => {
    event.preventDefault();
    highlight(false);
    dropped(event.dataTransfer!).then(actions.add, () => notify("error", "What was dropped could not be read."));
  };
}
