// What the page and its worker say to each other. The worker has the machine and the storage.

/** ^] */
export const DEBUGGER_KEY = "\x1d";

export type Dialect = "interlisp" | "standard" | "zetalisp";

export interface Example {
  file: string;
  about: string;
  form: string;
  text: string;
}

declare global {
  /** Put in by the build. */
  const EXAMPLES: Example[];
}

export type Program = { dialect: Dialect } | { path: string };

export interface NewFile {
  path: string;
  contents: File;
}

export type Order =
  | { do: "start"; program: Program }
  | { do: "type"; text: string }
  | { do: "resize"; columns: number; rows: number }
  /** Comes back in the first report after which the program waits for a key. */
  | { do: "offer"; form: string }
  /** The terminal has drawn this many more bytes. */
  | { do: "acknowledge"; bytes: number }
  | { do: "add"; files: NewFile[] }
  | { do: "unpack"; path: string }
  | { do: "store again" }
  | { do: "delete"; path: string }
  | { do: "download"; path: string };

export type Activity = "running" | "waiting" | "stopped";

export interface ListedFile {
  path: string;
  size: number;
  written: number;
  kind: "program" | "tape" | "other";
  /** False while the file is only in the page's memory. */
  isStored: boolean;
}

/** Why files cannot be kept, if they cannot. */
export type Trouble = "full" | "unavailable" | "other tab" | "overtaken";

export type Report =
  | { is: "started"; program: Program }
  | { is: "output"; bytes: Uint8Array; activity: Activity; isDebugging: boolean; offer?: string }
  | { is: "files"; files: ListedFile[]; trouble?: Trouble }
  | { is: "added" | "unpacked"; paths: string[] }
  | { is: "download"; path: string; bytes: Uint8Array<ArrayBuffer> }
  | { is: "error"; message: string };
