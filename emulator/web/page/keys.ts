// Buttons for the keys that a tablet lacks, or that a browser takes for itself.

import { button, byId } from "./dom";

/** What the button shows, what it does, and what it sends. */
type KeyButton = [text: string, label: string, keys: string];

const PROGRAM_KEYS: KeyButton[] = [
  ["^D", "^D: stop, and go back to the top level", "\x04"],
  ["^E", "^E: abandon the computation", "\x05"],
  ["^B", "^B: break", "\x02"],
  ["^T", "^T: where is the program? (Alt+T)", "\x14"],
  ["^W", "^W: erase a word (Alt+W)", "\x17"],
  ["^U", "^U: erase the line", "\x15"],
  ["Tab", "Tab: complete a name", "\t"],
  ["Esc", "Escape", "\x1b"],
  ["←", "Left", "\x1b[D"],
  ["→", "Right", "\x1b[C"],
  ["↑", "The line before", "\x1b[A"],
  ["↓", "The line after", "\x1b[B"],
  ["(", "Open a list", "("],
  [")", "Close a list", ")"],
  ["'", "Quote", "'"],
];

const DEBUGGER_KEYS: KeyButton[] = [
  ["Step", "Step one instruction (s)", "s"],
  ["Next", "Step over a call (n)", "n"],
  ["Finish", "Finish this routine (f)", "f"],
  ["Continue", "Continue (c)", "c"],
  ["Back", "Step back (b)", "b"],
  ["Eval", "Step through a Lisp form (e)", "e"],
  ["Pane", "Show the next pane (Tab)", "\t"],
  ["↑", "Up", "\x1b[A"],
  ["↓", "Down", "\x1b[B"],
  ["Esc", "Escape", "\x1b"],
  ["Help", "List the commands (?)", "?"],
];

export function showKeys(isDebugging: boolean, press: (keys: string) => void): void {
  const buttons = (isDebugging ? DEBUGGER_KEYS : PROGRAM_KEYS).map(([text, label, keys]) =>
    button(text, label, () => press(keys)),
  );
  const bar = byId("keys");
  bar.replaceChildren(...buttons);
  // The focus stays in the terminal, so that a tablet's keyboard stays up.
  bar.onmousedown = (event) => event.preventDefault();
}
