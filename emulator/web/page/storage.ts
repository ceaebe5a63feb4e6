// The connected directory in IndexedDB. The machine works on a copy in memory, and each batch of
// its changes is stored in one transaction, so that storage never holds half of one.

import type { Machine } from "#machine";
import type { Trouble } from "./messages";

const NAME = "lisp10";
const FILES = "files";
/** Holds the count of transactions, by which a page knows that another has written. */
const META = "meta";
const REVISION = "revision";
/** A page that is being reloaded may hold the lock for a moment more. In milliseconds. */
const PATIENCE = 400;

interface StoredFile {
  path: string;
  bytes: Uint8Array;
  written: number;
}

function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open(NAME, 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore(FILES, { keyPath: "path" });
    request.result.createObjectStore(META);
  };
  return result(request);
}

/** Settles when this page has the files to itself, which it then has for life. Plain HTTP has no locks. */
function lock(): Promise<void> {
  return new Promise((resolve) => {
    const forLife = () => new Promise<never>(() => resolve());
    if (navigator.locks) navigator.locks.request(NAME, forLife).catch(() => resolve());
    else resolve();
  });
}

export class Storage {
  trouble?: Trouble;
  /** The paths whose changes are only in memory. */
  readonly unstored = new Set<string>();
  private database?: IDBDatabase;
  private revision = 0;

  constructor(private readonly machine: Machine) {}

  /** If another tab has the files, they are read-only until it closes. `takeOver` is then given the work to do. */
  async open(takeOver: (work: () => Promise<void>) => void): Promise<void> {
    const locked = lock().then(() => true);
    try {
      this.database = await openDatabase();
    } catch {
      this.trouble = "unavailable";
      return;
    }
    const isOurs = await Promise.race([locked, new Promise<false>((resolve) => setTimeout(resolve, PATIENCE, false))]);
    await this.load(isOurs);
    if (!isOurs) locked.then(() => takeOver(() => this.load(true)));
  }

  private async load(isOurs: boolean): Promise<void> {
    try {
      const transaction = this.database!.transaction([FILES, META]);
      const [files, revision] = await Promise.all([
        result<StoredFile[]>(transaction.objectStore(FILES).getAll()),
        result<number | undefined>(transaction.objectStore(META).get(REVISION)),
      ]);
      this.machine.forget_files();
      for (const file of files) this.machine.restore_file(file.path, file.bytes, file.written);
      this.revision = revision ?? 0;
      this.trouble = isOurs ? undefined : "other tab";
    } catch {
      // To write now would be to overwrite files that were never seen.
      this.database = undefined;
      this.trouble = "unavailable";
    }
    this.machine.set_read_only(this.trouble === "other tab");
  }

  /** Stores the machine's changes, with any that failed before. False if there were no new ones. */
  async save(): Promise<boolean> {
    const changes = this.machine.take_changes();
    if (changes.length === 0) return false;
    for (const path of changes) this.unstored.add(path);
    await this.retry();
    return true;
  }

  retry(): Promise<void> {
    return this.store([...this.unstored]);
  }

  /** The user's own deletion does not wait for other changes, since it is how room is made for them. */
  async delete(path: string): Promise<void> {
    this.machine.delete_file(path);
    if (!this.unstored.has(path)) await this.store([path]);
    await this.save();
  }

  private async store(paths: string[]): Promise<void> {
    if (!this.database || this.trouble === "overtaken") return;
    try {
      await this.commit(this.database, paths);
      this.revision += 1;
      this.trouble = undefined;
      for (const path of paths) this.unstored.delete(path);
    } catch (error) {
      const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
      this.trouble = error === "overtaken" ? error : isFull ? "full" : "unavailable";
    }
  }

  private commit(database: IDBDatabase, paths: string[]): Promise<void> {
    return new Promise((resolve, reject) => {
      const transaction = database.transaction([FILES, META], "readwrite", { durability: "strict" });
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error);
      const [files, meta] = [transaction.objectStore(FILES), transaction.objectStore(META)];
      const revision = meta.get(REVISION);
      revision.onsuccess = () => {
        if ((revision.result ?? 0) !== this.revision) return reject("overtaken");
        meta.put(this.revision + 1, REVISION);
        for (const path of paths) {
          const [bytes, written] = [this.machine.read_file(path), this.machine.file_date(path)];
          if (bytes) files.put({ path, bytes, written });
          else files.delete(path);
        }
      };
    });
  }
}
