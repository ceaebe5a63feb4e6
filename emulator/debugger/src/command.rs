//! The debugger's commands: their syntax and their help. Operands stay text, for the session to evaluate.

pub const OVERVIEW: &str = "\
run       eval FORM  type TEXT  continue  reverse  until  start  restart  quit
step      step  next  finish  back  reverse-next  reverse-finish  trace
level     lisp  machine  stepi  nexti
stop      break PLACE [if X = 3]  tbreak  watch  rwatch  delete
data      value X  print  draw  examine  regs  map  display  undisplay
stack     backtrace [all]  up  down  frame
code      list  disassemble  symbols TEXT  search TEXT
change    deposit ADDR VALUE  assemble FILE
ADDR/ [VALUE]  ADDR$B  $B  N$X  $P  ADDR$G    as in DDT
Numbers are octal (10. is decimal), . is the PC, and $FOO is the atom FOO.
help COMMAND tells more, and so does help address.";

const ADDRESSES: &str = "\
An address is terms joined by + and -: octal numbers, decimal ones with a
period (10.), symbols, compiled functions, . for the PC, and $FOO for the atom
FOO. 1(P) adds an accumulator, and @FREE is the address that FREE holds.
FILE:LINE is the first instruction from that line of the source on.
A PLACE is a Lisp function or an address. NAME+0 is always the label.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Nothing,
    Eval,
    Type,
    Continue,
    Reverse,
    Until,
    Start,
    Restart,
    Go,
    Step,
    Next,
    Finish,
    Back,
    ReverseNext,
    ReverseFinish,
    StepInstruction,
    NextInstruction,
    Trace,
    Lisp,
    Machine,
    Break,
    TemporaryBreak,
    Watch,
    ReadWatch,
    Delete,
    Value,
    Print,
    Draw,
    Examine,
    Registers,
    Map,
    Display,
    Undisplay,
    Backtrace,
    Up,
    Down,
    Frame,
    List,
    Disassemble,
    Symbols,
    Search,
    Deposit,
    Assemble,
    Help,
    Quit,
}

/// The verb, its names, its operands with the optional ones in brackets, and its help.
#[rustfmt::skip]
const COMMANDS: &[(Verb, &[&str], &str, &str)] = &[
    (Verb::Eval, &["eval", "e"], "FORM",
     "Type the form at the Lisp's prompt, and stop as its evaluation begins. Until\n\
      then no breakpoint stops anything, and whatever was running is finished."),
    (Verb::Type, &["type", "t"], "[TEXT]", "Queue a line of terminal input."),
    (Verb::Continue, &["continue", "c"], "", "Run until a break, or until the program waits for input."),
    (Verb::Reverse, &["reverse", "reverse-continue", "rc"], "", "Run backwards, to the last break."),
    (Verb::Until, &["until", "u"], "[PLACE]",
     "Run to that place, or until the current routine returns. Alone, run until an\n\
      instruction after this one: out of a loop."),
    (Verb::Start, &["start"], "",
     "Run at full speed until the program waits for input. Nothing is logged, and\n\
      no breakpoint stops it. A Lisp is then at the Lisp level."),
    (Verb::Restart, &["restart"], "", "Load the program and its files afresh. Breakpoints and displays stay."),
    (Verb::Step, &["step", "s"], "[N]",
     "One instruction or, at the Lisp level, on to where the next form or call\n\
      begins or ends."),
    (Verb::Next, &["next", "n"], "[N]", "As step, but take a call or a form whole."),
    (Verb::Finish, &["finish", "f"], "",
     "Run until the current routine returns or, at the Lisp level, until the form\n\
      or call that surrounds this step has its value."),
    (Verb::Back, &["back", "reverse-step", "rs"], "[N]", "A step backwards."),
    (Verb::ReverseNext, &["reverse-next", "rn"], "[N]", "A step backwards, taking a call or a form whole."),
    (Verb::ReverseFinish, &["reverse-finish", "rf"], "",
     "Go back to where the current routine was called, or the surrounding form began."),
    (Verb::StepInstruction, &["stepi", "si"], "[N]", "Go to the machine level, and step."),
    (Verb::NextInstruction, &["nexti", "ni"], "[N]", "Go to the machine level, and do next."),
    (Verb::Trace, &["trace"], "[N]", "Make N steps, and show each."),
    (Verb::Lisp, &["lisp"], "", "Step by Lisp forms and calls from now on. Nothing runs."),
    (Verb::Machine, &["machine"], "", "Step by instructions from now on. Nothing runs."),
    (Verb::Break, &["break", "b"], "[PLACE [if CONDITION]]",
     "Stop at an address, or on entry to a Lisp function. Alone, list the breakpoints.\n\
      A condition compares, with = != < > <= or >=, a Lisp variable and Lisp data\n\
      (if DEPTH = 37, if X = (A B)), or a word and a number (if 1(P) > 17). In a\n\
      function of Lisp's, a name such as N is the variable, and N+0 the accumulator."),
    (Verb::TemporaryBreak, &["tbreak"], "PLACE [if CONDITION]", "A breakpoint that stops only once."),
    (Verb::Watch, &["watch", "w"], "VARIABLE|ADDR [if CONDITION]",
     "Stop when a Lisp variable is set, bound or unbound, or when a word changes.\n\
      A name that is both, such as N, is taken at the current level; watch value N\n\
      is always the variable, and watch N+0 the accumulator."),
    (Verb::ReadWatch, &["rwatch"], "ADDR [if CONDITION]",
     "Stop when an instruction has read the word. What the monitor reads is not seen."),
    (Verb::Delete, &["delete", "d"], "[N|PLACE]", "Remove one breakpoint or watchpoint, or all."),
    (Verb::Value, &["value", "v"], "VARIABLE", "The value of a Lisp variable, as the chosen frame sees it."),
    (Verb::Print, &["print", "p"], "NAME|ADDR",
     "The Lisp object in an accumulator or at an address, the value of a Lisp\n\
      variable, or what a function is."),
    (Verb::Draw, &["draw"], "NAME|ADDR...",
     "Lists as boxes and arrows, with their addresses. On the screen, and after\n\
      display draw X, the drawing is made again at each stop."),
    (Verb::Examine, &["examine", "x"], "ADDR [N]", "Words, with their meanings."),
    (Verb::Registers, &["regs", "r"], "", "The PC, the flags and the accumulators."),
    (Verb::Map, &["map"], "", "The 512 pages, by type."),
    (Verb::Display, &["display"], "[NAME|ADDR|COMMAND]",
     "Show a variable or a word at every stop, or the answer to a command that only\n\
      looks, such as draw X. Alone, show them all now."),
    (Verb::Undisplay, &["undisplay"], "[N]", "Remove one display, or all."),
    (Verb::Backtrace, &["backtrace", "bt", "where"], "[all]",
     "The frames of the user's functions. With all, and in a program that is no\n\
      Lisp, every frame and every pending call."),
    (Verb::Up, &["up"], "[N]", "Choose an older frame, for value, print, draw and list."),
    (Verb::Down, &["down"], "[N]", "Choose a newer frame."),
    (Verb::Frame, &["frame"], "[N]", "Choose the frame of that number in the backtrace."),
    (Verb::List, &["list", "l"], "[PLACE]",
     "The source or the code around a place, or an interpreted definition. Alone at\n\
      the Lisp level, the current function with the current form marked."),
    (Verb::Disassemble, &["disassemble", "disas"], "[PLACE]",
     "A whole SUBR, routine or compiled function, even if it is swapped out."),
    (Verb::Symbols, &["symbols", "apropos"], "TEXT", "The symbols and the Lisp functions whose names hold the text."),
    (Verb::Search, &["search"], "TEXT", "The lines of the source that hold the text."),
    (Verb::Deposit, &["deposit"], "ADDR VALUE",
     "Store a number, or a statement of assembly language. It may use the program's\n\
      own macros, such as RET and CAR A,A. PATCH is room for your own code."),
    (Verb::Assemble, &["assemble"], "FILE",
     "Assemble a file into the patch area, with the kernel's symbols and macros, and\n\
      have the Lisp PUTD each SUBR in it."),
    (Verb::Help, &["help", "?"], "[COMMAND]", "List the commands, or explain one."),
    (Verb::Quit, &["quit", "q"], "", "End the program."),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Command<'a> {
    pub verb: Verb,
    pub operands: &'a str,
}

pub fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace)
        .map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// The full name of each command.
pub fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().map(|(_, names, ..)| names[0])
}

fn entry(
    name: &str,
) -> Option<&'static (Verb, &'static [&'static str], &'static str, &'static str)> {
    let name = name.to_ascii_lowercase();
    COMMANDS
        .iter()
        .find(|(_, names, ..)| names.contains(&&*name))
}

fn unknown(name: &str) -> String {
    format!("there is no command {name}; help lists them")
}

pub fn help(topic: &str) -> Result<String, String> {
    Ok(match entry(topic) {
        Some((_, [name, others @ ..], operands, text)) => {
            let also = match others {
                [] => String::new(),
                _ => format!("    (also {})", others.join(", ")),
            };
            format!("{name} {operands}{also}\n{text}")
        }
        _ if topic.is_empty() => OVERVIEW.into(),
        _ if ["address", "addr", "place"].contains(&&*topic.to_ascii_lowercase()) => {
            ADDRESSES.into()
        }
        _ => return Err(unknown(topic)),
    })
}

impl<'a> Command<'a> {
    pub fn parse(line: &'a str) -> Result<Self, String> {
        let line = line.trim();
        let (name, operands) = first_word(line);
        let verb = match entry(name) {
            _ if name.is_empty() || name.starts_with([';', '#']) => Verb::Nothing,
            Some((_, _, "", _)) if !operands.is_empty() => {
                return Err(format!("{name} takes no operand"));
            }
            Some((_, names, usage, _))
                if operands.is_empty() && usage.starts_with(char::is_alphabetic) =>
            {
                return Err(format!("{} takes {usage}", names[0]));
            }
            Some(&(verb, ..)) => verb,
            None => return Self::parse_ddt(line).ok_or_else(|| unknown(name)),
        };
        Ok(Self { verb, operands })
    }

    /// DDT echoes the escape key as a dollar sign, and either will do.
    fn parse_ddt(line: &'a str) -> Option<Self> {
        let (verb, operands) = match line.split_once('/') {
            Some((address, "")) => (Verb::Examine, address),
            Some(_) => (Verb::Deposit, line),
            None => {
                let (operand, letter) = line.rsplit_once(['$', '\x1b'])?;
                let verb = match (operand, letter.to_ascii_uppercase().as_str()) {
                    ("", "B") => Verb::Delete,
                    (_, "B") => Verb::Break,
                    (_, "X") => Verb::StepInstruction,
                    ("", "P") => Verb::Continue,
                    (_, "G") => Verb::Go,
                    _ => return None,
                };
                (verb, operand)
            }
        };
        Some(Self { verb, operands })
    }
}

impl Verb {
    /// Whether it only shows something, so that `display` can repeat it.
    pub fn only_looks(self) -> bool {
        use Verb::*;
        matches!(
            self,
            Value | Print | Draw | Examine | Registers | Map | Backtrace
        )
    }

    /// Whether Return alone does it again.
    pub fn repeats(self) -> bool {
        use Verb::*;
        matches!(
            self,
            Continue
                | Reverse
                | Until
                | Step
                | Next
                | Finish
                | Back
                | ReverseNext
                | ReverseFinish
                | StepInstruction
                | NextInstruction
                | Trace
                | Up
                | Down
        )
    }
}
