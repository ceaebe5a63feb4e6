// A form that a link or an example has typed, and that waits for Return.
//
// The Lisp would take it at its closing parenthesis, and a link must never run anything by itself.
// So the page holds the form and shows it, and the program gets none of it before the Return.

import type { IMarker, Terminal } from "@xterm/xterm";

/** All of a form must be in sight. */
export const LONGEST_FORM = 1000;

/** On one line, without anything that a terminal or the Lisp's line editor would act on. */
export function printable(text: string): string {
  const arrowless = text.replaceAll("←", "_").replaceAll("↑", "^");
  return arrowless.replace(/[\r\n\t]\s*/g, " ").replace(/[^ -~]/g, "");
}

export class Offer {
  private form = "";
  /** Where the form begins, while there is one. A marker follows its line as the screen scrolls. */
  private start?: { line: IMarker; column: number };

  constructor(private readonly terminal: Terminal) {}

  /** The terminal must have drawn all that came before. */
  show(form: string): void {
    this.start = { line: this.terminal.registerMarker(), column: this.terminal.buffer.active.cursorX };
    this.redraw(form);
  }

  private redraw(form: string): void {
    const start = this.start;
    if (!start) return;
    const row = Math.max(0, start.line.line - this.terminal.buffer.active.baseY);
    this.terminal.write(`\x1b[${row + 1};${start.column + 1}H\x1b[J${form}`);
    this.form = form;
  }

  withdraw(): void {
    this.redraw("");
    this.start?.line.dispose();
    this.start = undefined;
  }

  /** What the program gets for these keys. Typing and Backspace edit the form, and a control key drops it. */
  filter(keys: string): string {
    const form = this.form;
    if (!this.start) return keys;
    if (keys === "\x7f") this.redraw(form.slice(0, -1));
    else if (keys === printable(keys)) this.redraw(form + keys);
    else if (!keys.startsWith("\x1b[")) {
      this.withdraw();
      return keys === "\r" ? form + keys : keys === "\x1b" ? "" : keys;
    }
    if (this.form === "") this.withdraw();
    return "";
  }
}
