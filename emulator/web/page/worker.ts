// Runs the machine off the page's thread, a slice at a time, and only while it has work.

import init, { FileKind, Machine, State } from "#machine";
import type { Activity, Dialect, ListedFile, NewFile, Order, Program, Report } from "./messages";
import { DEBUGGER_KEY } from "./messages";
import { Storage } from "./storage";

/** Milliseconds of running between two looks at the page's orders. */
const TURN = 12;
/** With this many bytes that the terminal has yet to draw, the program waits. So ^D soon shows. */
const BACKLOG = 32_768;
const LARGEST_FILE = 256 << 20;

const ACTIVITIES: Record<State, Activity> = {
  [State.Running]: "running",
  [State.Waiting]: "waiting",
  [State.Stopped]: "stopped",
};

const KINDS: Record<FileKind, ListedFile["kind"]> = {
  [FileKind.SaveFile]: "program",
  [FileKind.Assembly]: "program",
  [FileKind.Tape]: "tape",
  [FileKind.Other]: "other",
};

function report(message: Report): void {
  self.postMessage(message);
}

function complain(error: unknown): void {
  const isCrash = error instanceof WebAssembly.RuntimeError;
  const text = error instanceof Error ? error.message : String(error);
  report({ is: "error", message: isCrash ? `The emulator has failed (${text}). Please reload the page.` : text });
}

async function fetchOwn(name: string): Promise<Response> {
  const response = await fetch(new URL(name, import.meta.url)).catch(() => undefined);
  if (!response?.ok) throw new Error(`${name} could not be fetched from this page's host.`);
  return response;
}

async function fetchPacked(name: string): Promise<Uint8Array> {
  const blob = await (await fetchOwn(`${name}.gz`)).blob();
  // Some hosts have the browser unpack a .gz file as it arrives.
  const isPacked = new Uint8Array(await blob.slice(0, 2).arrayBuffer()).join() === "31,139";
  const contents = isPacked ? new Response(blob.stream().pipeThrough(new DecompressionStream("gzip"))) : blob;
  return new Uint8Array(await contents.arrayBuffer());
}

const fetched = new Map<string, Promise<Uint8Array>>();

/** A failure is tried again at the next call. */
function fetchOnce(name: `${Dialect}.exe` | "kernel.sources"): Promise<Uint8Array> {
  if (!fetched.has(name)) {
    const contents = fetchPacked(name);
    contents.catch(() => fetched.delete(name));
    fetched.set(name, contents);
  }
  return fetched.get(name)!;
}

let machine: Machine;
let storage: Storage;
let state = State.Stopped;
let undrawn = 0;
let offer: string | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let isTurnDue = false;
/** The tasks so far. Each begins when the last is done, so the machine is still while files are stored. */
let tasks: Promise<void> = prepare();
tasks.catch(complain);

function enqueue(task: () => Promise<void> | void): void {
  tasks = tasks.then(() => Promise.resolve().then(task).catch(complain));
}

async function prepare(): Promise<void> {
  await init({ module_or_path: fetchOwn("machine.wasm") });
  machine = Machine.create();
  for (const { file, text } of EXAMPLES) machine.add_example(file, new TextEncoder().encode(text));
  storage = new Storage(machine);
  await storage.open((work) => enqueue(() => work().then(listFiles)));
  listFiles();
}

function listFiles(): void {
  const files = machine.files().map((entry): ListedFile => {
    const { path, size, written, kind } = entry;
    entry.free();
    return { path, size, written, kind: KINDS[kind], isStored: !storage.unstored.has(path) };
  });
  report({ is: "files", files, trouble: storage.trouble });
}

// Unlike a timer, a message comes at once, and still lets the page's orders in.
const wakener = new MessageChannel();
wakener.port1.onmessage = () => enqueue(turn);

function wake(): void {
  clearTimeout(timer);
  if (!isTurnDue) wakener.port2.postMessage(null);
  isTurnDue = true;
}

async function turn(): Promise<void> {
  isTurnDue = false;
  const end = performance.now() + TURN;
  let delay: number;
  do {
    state = machine.run();
    delay = machine.delay();
  } while (state === State.Running && delay === 0 && performance.now() < end);

  // The prompt after a MAKEFILE is shown only when the file is safe.
  if (await storage.save()) listFiles();
  const bytes = machine.take_output();
  undrawn += bytes.length;
  const isDebugging = machine.is_debugging();
  const isReady = state === State.Waiting && !isDebugging;
  report({ is: "output", bytes, activity: ACTIVITIES[state], isDebugging, offer: isReady ? offer : undefined });
  if (state !== State.Running) offer = undefined;
  const failure = machine.take_failure();
  if (failure) complain(failure);

  if (state !== State.Running || undrawn > BACKLOG) return;
  if (delay > 0) timer = setTimeout(wake, Math.ceil(delay));
  else wake();
}

async function start(program: Program): Promise<void> {
  if ("dialect" in program) machine.start_image(program.dialect, await fetchOnce(`${program.dialect}.exe`));
  else machine.start_file(program.path);
  report({ is: "started", program });
}

async function add(files: NewFile[]): Promise<void> {
  const paths: string[] = [];
  const refusals: string[] = [];
  for (const { path, contents } of files) {
    try {
      if (contents.size > LARGEST_FILE) throw `${path} is larger than ${LARGEST_FILE >> 20} MB`;
      paths.push(machine.add_file(path, new Uint8Array(await contents.arrayBuffer()), contents.lastModified));
    } catch (error) {
      refusals.push(typeof error === "string" ? error : `${path} could not be read`);
    }
  }
  if (await storage.save()) listFiles();
  report({ is: "added", paths });
  if (refusals.length > 0) complain(refusals.join("\n"));
}

async function unpack(path: string): Promise<void> {
  const unpacked = machine.unpack_tape(path);
  const { paths, damage } = unpacked;
  unpacked.free();
  if (await storage.save()) listFiles();
  if (damage.length > 0) complain(damage.join("\n"));
  // What was lost is for the user to read before anything runs.
  report({ is: damage.length > 0 ? "added" : "unpacked", paths });
}

async function obey(order: Order): Promise<void> {
  switch (order.do) {
    case "start":
      await start(order.program);
      return wake();
    case "type":
      // Without the sources, the debugger still opens.
      if (order.text.includes(DEBUGGER_KEY)) {
        await fetchOnce("kernel.sources").then((sources) => machine.set_kernel_sources(sources), complain);
      }
      machine.type_text(order.text);
      return wake();
    case "resize":
      machine.resize(order.columns, order.rows);
      return machine.is_debugging() ? wake() : undefined;
    case "offer":
      offer = order.form;
      return wake();
    case "acknowledge": {
      const wasHeld = undrawn > BACKLOG;
      undrawn -= order.bytes;
      return wasHeld && undrawn <= BACKLOG && state === State.Running ? wake() : undefined;
    }
    case "add":
      return add(order.files);
    case "unpack":
      return unpack(order.path);
    case "store again":
      await storage.retry();
      return listFiles();
    case "delete":
      await storage.delete(order.path);
      return listFiles();
    case "download": {
      const bytes = machine.read_file(order.path) as Uint8Array<ArrayBuffer> | undefined;
      return bytes && report({ is: "download", path: order.path, bytes });
    }
  }
}

self.onmessage = ({ data: order }: MessageEvent<Order>) => {
  // An image is fetched beside the emulator, not after it.
  if (order.do === "start" && "dialect" in order.program) fetchOnce(`${order.program.dialect}.exe`);
  enqueue(() => obey(order));
};
