//! The syntax of the debugger's commands. Their operands stay text, for the session to evaluate.

pub const HELP: &str = "\
break NAME|ADDR     stop at a Lisp function, label or address; alone, list
watch ADDR          stop when the word changes
delete [N]          remove breakpoint N, or all
type TEXT           queue a line of terminal input
continue            run until a break, or until input is wanted
step [N]  next [N]  one instruction; next takes a call as one
finish              run until the current routine returns
back [N]  reverse   go back N instructions, or to the last break
trace N             step, and show each instruction
regs  backtrace     PC, flags and accumulators; calls and frames
list [ADDR]  map    source or disassembly; the pages by type
examine ADDR [N]    words, with their meanings
print ADDR          a pointer as a Lisp object
deposit ADDR VALUE  store a number or an instruction
quit                end the program
ADDR/ [VALUE]  ADDR$B  $B  N$X  $P  ADDR$G    as in DDT
Numbers are octal (10. is decimal), . is the PC, and $FOO is the atom FOO.";

#[derive(Debug, PartialEq, Eq)]
pub enum Command<'a> {
    Nothing,
    Break(&'a str),
    Watch(&'a str),
    Delete(&'a str),
    Type(&'a str),
    Continue,
    Step(&'a str),
    Next(&'a str),
    Finish,
    Back(&'a str),
    Reverse,
    Trace(&'a str),
    Go(&'a str),
    Registers,
    Backtrace,
    List(&'a str),
    Map,
    Examine(&'a str, &'a str),
    Print(&'a str),
    Deposit(&'a str, &'a str),
    Help,
    Quit,
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace)
        .map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

impl<'a> Command<'a> {
    pub fn parse(line: &'a str) -> Result<Self, String> {
        use Command::*;
        let (verb, rest) = first_word(line.trim());
        let (first, second) = first_word(rest);
        let bare = |command| {
            if rest.is_empty() {
                Ok(command)
            } else {
                Err(format!("{verb} takes no operand"))
            }
        };
        match verb.to_ascii_lowercase().as_str() {
            _ if verb.is_empty() || verb.starts_with([';', '#']) => Ok(Nothing),
            "break" | "b" => Ok(Break(rest)),
            "watch" | "w" => Ok(Watch(rest)),
            "delete" | "d" => Ok(Delete(rest)),
            "type" | "t" => Ok(Type(rest)),
            "continue" | "c" => bare(Continue),
            "step" | "s" => Ok(Step(rest)),
            "next" | "n" => Ok(Next(rest)),
            "finish" | "f" => bare(Finish),
            "back" => Ok(Back(rest)),
            "reverse" => bare(Reverse),
            "trace" => Ok(Trace(rest)),
            "regs" | "r" => bare(Registers),
            "backtrace" | "bt" => bare(Backtrace),
            "list" | "l" => Ok(List(rest)),
            "map" => bare(Map),
            "examine" | "x" => Ok(Examine(first, second)),
            "print" | "p" => Ok(Print(rest)),
            "deposit" if second.is_empty() => Err("deposit takes an address and a value".into()),
            "deposit" => Ok(Deposit(first, second)),
            "help" | "?" => Ok(Help),
            "quit" | "q" => bare(Quit),
            _ => Self::parse_ddt(line.trim())
                .ok_or_else(|| format!("there is no command {verb}; help lists them")),
        }
    }

    /// DDT echoes the escape key as a dollar sign, and either will do.
    fn parse_ddt(line: &'a str) -> Option<Self> {
        use Command::*;
        if let Some((address, value)) = line.split_once('/') {
            return Some(if value.is_empty() {
                Examine(address, "")
            } else {
                Deposit(address, value.trim())
            });
        }
        let (operand, letter) = line.rsplit_once(['$', '\x1b'])?;
        match (operand, letter.to_ascii_uppercase().as_str()) {
            ("", "B") => Some(Delete("")),
            (_, "B") => Some(Break(operand)),
            (_, "X") => Some(Step(operand)),
            ("", "P") => Some(Continue),
            (_, "G") => Some(Go(operand)),
            _ => None,
        }
    }
}
