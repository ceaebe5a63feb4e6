//! The names that every assembly knows, unless the program defines them itself.

use std::collections::HashMap;
use std::sync::LazyLock;

use lisp10_isa::{Word, jsys, mnemonics};

use crate::directive::{DIRECTIVES, Directive};
use crate::monsym;
use crate::symbols::Operator;

const JSYS: u32 = 0o104000;

/// The left halves of the operators that are not the processor's: TOPS-10's calls and MONSYM's jumps.
const OPDEFS: &[(&str, u32)] = &[
    ("Z", 0),
    ("CALLI", 0o047000),
    ("TTCALL", 0o051000),
    ("ERJMPR", 0o320500),
    ("ERCALR", 0o320540),
    ("ERJMPS", 0o320600),
    ("ERCALS", 0o320640),
    ("ERJMP", 0o320700),
    ("ERCAL", 0o320740),
];

#[derive(Clone, Copy)]
enum Builtin {
    Instruction(Word),
    InputOutput(Word),
    Directive(Directive),
}

static OPERATORS: LazyLock<HashMap<String, Builtin>> = LazyLock::new(|| {
    let mut table = HashMap::new();
    // Any spelling that keeps the first six characters will do: EXTERN for EXTERNAL.
    let mut add = |name: &str, meaning| {
        for length in name.len().min(6)..=name.len() {
            table.insert(name[..length].to_owned(), meaning);
        }
    };
    for &(name, number) in jsys::CALLS {
        let call = Builtin::Instruction(Word::from_halves(JSYS, number));
        add(&format!("{name}%"), call);
        add(name, call);
    }
    for &(name, left) in OPDEFS {
        add(name, Builtin::Instruction(Word::from_halves(left, 0)));
    }
    for mnemonic in mnemonics() {
        let kind = if mnemonic.is_input_output {
            Builtin::InputOutput
        } else {
            Builtin::Instruction
        };
        add(mnemonic.name, kind(mnemonic.word));
    }
    for &(names, directive) in DIRECTIVES {
        names
            .split(' ')
            .for_each(|name| add(name, Builtin::Directive(directive)));
    }
    table
});

static SYMBOLS: LazyLock<HashMap<String, Word>> = LazyLock::new(|| monsym::symbols().collect());

pub fn operator(name: &str) -> Option<Operator> {
    Some(match *OPERATORS.get(name)? {
        Builtin::Instruction(word) => Operator::Instruction(word.into()),
        Builtin::InputOutput(word) => Operator::InputOutput(word.into()),
        Builtin::Directive(directive) => Operator::Directive(directive),
    })
}

pub fn symbol(name: &str) -> Option<Word> {
    SYMBOLS.get(name).copied()
}
