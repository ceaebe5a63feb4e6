// @ts-check
// Builds the page, and all that it needs, in target/web.

import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = resolve(here, "../..");
const work = join(root, "target/wasm");
const bindings = join(work, "bindings");
const site = join(root, "target/web");
const WASM = "wasm32-unknown-unknown";

/** @param {string} command Words with blanks between. @param {string[]} more Further arguments, as they are. */
function run(command, more = [], { cwd = root, env = process.env } = {}) {
  const [program, ...words] = command.split(" ");
  const shell = program === "npm" && process.platform === "win32";
  try {
    execFileSync(program, [...words, ...more], { cwd, env, shell, stdio: "inherit" });
  } catch (error) {
    const isMissing = /** @type {NodeJS.ErrnoException} */ (error).code === "ENOENT";
    fail(isMissing ? `${program} is not installed` : `this failed: ${command}`);
  }
}

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(`The page was not built: ${message}`);
  process.exit(1);
}

function installPackages() {
  const changed = (/** @type {string} */ path) => fs.statSync(join(here, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed("node_modules/.package-lock.json") < changed("package-lock.json")) {
    run("npm ci", [], { cwd: here });
  }
}

function compile() {
  const toolchain = process.env.LISP10_WASM_TOOLCHAIN;
  const env = { ...process.env };
  if (toolchain) env.PATH = join(resolve(toolchain), "bin") + delimiter + env.PATH;
  let library;
  try {
    library = execFileSync("rustc", ["--print=target-libdir", `--target=${WASM}`], { env, encoding: "utf8" });
  } catch {
    fail("rustc is not installed");
  }
  if (!fs.existsSync(library.trim())) fail(`Rust lacks a target. Add it with: rustup target add ${WASM}`);

  run(`cargo rustc -p lisp10-web --crate-type=cdylib --profile=web --target=${WASM} --target-dir`, [work], { env });
  // The generator runs for a second, and would take a minute to optimise.
  run("cargo run -p lisp10-web-bind --features=generator --config=profile.dev.opt-level=0 --", [
    join(work, WASM, "web/lisp10_web.wasm"),
    bindings,
  ]);
}

/**
 * An example opens with a comment that says what it is, and "Try" and a form.
 * @param {string} file
 */
function example(file) {
  const text = fs.readFileSync(join(root, "examples", file), "utf8");
  const [, about, rest] = /^\(\* (.*?)\s+Try (\(.*)/s.exec(text) ?? fail(`examples/${file} names no form to try`);
  let depth = 0;
  const end = [...rest].findIndex((c) => (depth += Number(c === "(") - Number(c === ")")) === 0);
  return { file, about: about.replace(/\s+/g, " "), form: rest.slice(0, end + 1), text };
}

async function assemble() {
  fs.rmSync(site, { recursive: true, force: true });
  const examples = fs.readdirSync(join(root, "examples")).filter((file) => file.endsWith(".lsp"));
  const { build } = await import("esbuild");
  await build({
    entryPoints: ["main.ts", "worker.ts", "style.css"].map((file) => join(here, "page", file)),
    outdir: site,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    define: { EXAMPLES: JSON.stringify(examples.sort().map(example)) },
  });
  for (const file of ["index.html", "icon.svg"]) fs.copyFileSync(join(here, "page", file), join(site, file));
  fs.copyFileSync(join(bindings, "machine_bg.wasm"), join(site, "machine.wasm"));
  // Few hosts would compress a file of an unknown type.
  for (const file of fs.readdirSync(bindings).filter((name) => /\.(exe|sources)$/.test(name))) {
    fs.writeFileSync(join(site, `${file}.gz`), gzipSync(fs.readFileSync(join(bindings, file)), { level: 9 }));
  }
  const licences = [join(root, "LICENSE-MIT"), join(here, "node_modules/@xterm/xterm/LICENSE")];
  const [ours, xterms] = licences.map((path) => fs.readFileSync(path, "utf8"));
  fs.writeFileSync(join(site, "licences.txt"), `lisp10\n\n${ours}\n\nxterm.js\n\n${xterms}`);
}

installPackages();
compile();
await assemble();
console.log(`Built ${join(site, "index.html")}`);
