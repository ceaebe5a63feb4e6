//! The listing: each source line beside its words, then the symbols.

use lisp10_isa::{Address, Word};

use crate::{Line, Program, SymbolKind};

#[derive(Clone, Debug)]
pub struct Entry {
    pub line: Line,
    pub shown: Shown,
}

#[derive(Clone, Copy, Debug)]
pub enum Shown {
    Word(Address, Word),
    Literal(Address, Word),
    Block(Address),
    /// What an assignment or an OPDEF defined.
    Value(Word),
}

fn halves(word: Word) -> String {
    format!("{:06o} {:06o}", word.left(), word.right())
}

impl Shown {
    fn columns(self) -> String {
        match self {
            Shown::Word(address, word) => format!("{:06o}  {}", address.bits(), halves(word)),
            Shown::Literal(address, word) => format!("{:06o} [{}]", address.bits(), halves(word)),
            Shown::Block(address) => format!("{:06o}", address.bits()),
            Shown::Value(word) => format!("      = {}", halves(word)),
        }
    }
}

pub fn render(program: &Program) -> String {
    let mut listing = String::new();
    let mut row = |text: String| {
        listing += text.trim_end();
        listing.push('\n');
    };
    let mut entries: Vec<_> = program.listed.iter().collect();
    entries.sort_by_key(|entry| entry.line);
    let mut entries = entries.into_iter().peekable();
    for (source, file) in program.sources.iter().enumerate() {
        row(file.name().to_owned());
        for (number, text) in (1..).zip(file.text().lines()) {
            let line = Line { source, number };
            let mut columns = std::iter::from_fn(|| entries.next_if(|entry| entry.line == line))
                .map(|entry| entry.shown.columns());
            // The text starts at a tab stop, so that its own tabs keep their width.
            row(format!(
                "{number:6}  {:24}{}",
                columns.next().unwrap_or_default(),
                text.replace('\0', "")
            ));
            columns.for_each(|more| row(format!("{:8}{more}", "")));
        }
        row(String::new());
    }
    row("Symbols".to_owned());
    for symbol in &program.symbols {
        let kind = match symbol.kind {
            SymbolKind::Label => "label",
            SymbolKind::Assigned => "",
            SymbolKind::Opdef => "opdef",
        };
        row(format!(
            "{:8}{:24}{}  {kind}",
            "",
            symbol.name,
            halves(symbol.value)
        ));
    }
    listing
}
