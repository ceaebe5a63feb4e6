// The terminal: its size, its colours, and the keys that a browser treats in its own way.

import { FitAddon } from "@xterm/addon-fit";
import { type ITheme, Terminal } from "@xterm/xterm";

/** The debugger needs this many, so the type is made smaller until they fit. */
const COLUMNS = 80;
const [SMALLEST_TYPE, LARGEST_TYPE] = [10, 15];

/** A browser keeps ^W, ^T and ^N for itself, and ^V pastes. With Alt they reach the program. */
const WITH_ALT: Record<string, string> = { KeyW: "\x17", KeyT: "\x14", KeyN: "\x0e", KeyV: "\x16" };

const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

/** The style sheet has the colours. */
function theme(): ITheme {
  const style = getComputedStyle(document.documentElement);
  const colour = (name: string) => style.getPropertyValue(`--${name}`).trim();
  const palette = COLOURS.flatMap((name) => [
    [name, colour(name)],
    [`bright${name[0].toUpperCase()}${name.slice(1)}`, colour(`bright-${name}`)],
  ]);
  return {
    ...Object.fromEntries(palette),
    background: colour("paper"),
    foreground: colour("ink"),
    cursor: colour("accent"),
    cursorAccent: colour("paper"),
    selectionBackground: colour("selection"),
  };
}

/** False for a key that is not the terminal's to translate. */
function isForTerminal(terminal: Terminal, event: KeyboardEvent): boolean {
  const isControl = event.ctrlKey && !event.altKey;
  if (event.altKey && !event.ctrlKey && !event.shiftKey && event.code in WITH_ALT) {
    event.preventDefault();
    if (event.type === "keydown") terminal.input(WITH_ALT[event.code]);
    return false;
  }
  const copies = isControl && event.key === "c" && terminal.hasSelection();
  const pastes = isControl && event.key === "v";
  const leaves = event.shiftKey && event.key === "Tab";
  return !(copies || pastes || leaves || event.key === "F5" || event.key === "F12");
}

export function openTerminal(container: HTMLElement): Terminal {
  const terminal = new Terminal({
    fontFamily: getComputedStyle(container).fontFamily,
    theme: theme(),
    // With less, some fonts lose their underscore, which is Interlisp's prompt.
    lineHeight: 1.15,
    scrollback: 5000,
  });
  const fitter = new FitAddon();
  terminal.loadAddon(fitter);
  terminal.open(container);
  terminal.attachCustomKeyEventHandler((event) => isForTerminal(terminal, event));
  // What a program prints is only ever text: it makes no hyperlinks.
  terminal.parser.registerOscHandler(8, () => true);

  const fit = () => {
    for (let size = LARGEST_TYPE; size >= SMALLEST_TYPE; size--) {
      terminal.options.fontSize = size;
      if ((fitter.proposeDimensions()?.cols ?? COLUMNS) >= COLUMNS) break;
    }
    fitter.fit();
  };
  fit();
  new ResizeObserver(fit).observe(container);
  matchMedia("(prefers-color-scheme: dark)").onchange = () => (terminal.options.theme = theme());
  return terminal;
}
