//! The table of pseudo-ops, and those that belong to no larger topic.

use crate::SymbolKind;
use crate::assembler::Assembler;
use crate::conditional::Test;
use crate::data::Encoding;
use crate::diagnostic::{Parsed, Severity};
use crate::input::Place;
use crate::source::{Char, NOT_ASCII, is_line_end};
use crate::statement::ends_statement;
use crate::symbols::{Name, Operator};
use crate::value::Value;

/// The symbol files whose contents are built in.
const UNIVERSALS: [&str; 3] = ["MONSYM", "STENEX", "JOBDAT"];

type Action = fn(&mut Assembler, Place) -> Parsed<()>;

#[derive(Clone, Copy)]
pub enum Directive {
    /// Generates words, so it may also stand in an expression.
    Data(Action),
    /// Generates one word.
    Word(fn(&mut Assembler, Place) -> Parsed<Value>),
    Text(Encoding),
    If(Test),
    Control(Action),
    /// Concerns the location counter, so it cannot stand in a literal.
    Layout(Action),
    /// Is followed by free text.
    Prose(Action),
    /// IRP or IRPC that no macro's definition has taken for one of its arguments.
    StrayLoop,
    Unsupported,
}

use Directive::{Control, Data, If, Layout, Prose, Text, Word};

#[rustfmt::skip]
pub const DIRECTIVES: &[(&str, Directive)] = &[
    ("ASCII", Text(Encoding::Ascii)),
    ("ASCIZ", Text(Encoding::Asciz)),
    ("SIXBIT", Text(Encoding::Sixbit)),
    ("EXP", Data(|a, place| a.words(None, place))),
    ("DEC", Data(|a, place| a.words(Some(10), place))),
    ("OCT", Data(|a, place| a.words(Some(8), place))),
    ("BYTE", Data(|a, place| a.bytes(place))),
    ("XWD", Word(|a, _| a.halves())),
    ("IOWD", Word(|a, _| a.io_word())),
    ("POINT", Word(|a, place| a.byte_pointer(place))),
    ("RADIX50 SQUOZE", Word(|a, _| a.radix50())),
    ("IFE", If(Test::Sign(|number| number == 0))),
    ("IFN", If(Test::Sign(|number| number != 0))),
    ("IFG", If(Test::Sign(|number| number > 0))),
    ("IFGE", If(Test::Sign(|number| number >= 0))),
    ("IFL", If(Test::Sign(|number| number < 0))),
    ("IFLE", If(Test::Sign(|number| number <= 0))),
    ("IF1", If(Test::FirstPass(true))),
    ("IF2", If(Test::FirstPass(false))),
    ("IFDEF", If(Test::Defined(true))),
    ("IFNDEF", If(Test::Defined(false))),
    ("IFB", If(Test::Blank(true))),
    ("IFNB", If(Test::Blank(false))),
    ("IFIDN", If(Test::Identical(true))),
    ("IFDIF", If(Test::Identical(false))),
    (".IF", If(Test::Attribute(true))),
    (".IFN", If(Test::Attribute(false))),
    ("REPEAT", Control(|a, place| a.repeat(place))),
    ("DEFINE", Control(|a, _| a.define_macro())),
    ("IRP IRPC", Directive::StrayLoop),
    ("STOPI", Control(stop_loop)),
    ("OPDEF", Control(|a, _| a.opdef())),
    ("SYN", Control(|a, _| a.synonym())),
    ("PURGE", Control(|a, _| a.list(|a| a.name().map(|name| a.purge(&name))))),
    ("RADIX", Control(|a, place| a.set_radix(place))),
    ("BLOCK", Control(|a, place| a.block(place))),
    ("INTEGER", Control(|a, _| a.integers())),
    ("ARRAY", Control(|a, _| a.arrays())),
    ("LOC", Layout(|a, place| a.locate(false, place))),
    (".ORG", Layout(|a, place| a.change_origin(place))),
    ("RELOC", Layout(|a, place| a.locate(true, place))),
    ("TWOSEG", Layout(|a, _| a.two_segments())),
    ("HISEG", Layout(|a, _| a.high_segment())),
    ("PHASE", Layout(|a, _| a.phase())),
    ("DEPHASE", Layout(dephase)),
    ("LIT", Layout(literals)),
    ("VAR", Layout(variables)),
    ("END", Layout(|a, place| a.end(place))),
    ("SEARCH", Control(|a, _| a.list(Assembler::search))),
    ("EXTERNAL", Control(|a, _| a.list(|a| a.name().map(|name| a.names.declare_external(name))))),
    ("UNIVERSAL", Prose(|a, _| a.universal())),
    ("PRINTX", Prose(print)),
    ("COMMENT", Prose(|a, _| a.delimited().map(drop))),
    ("TITLE SUBTTL REMARK", Prose(ignore_line)),
    // These speak to a linker or a listing's reader, and change no word.
    ("ENTRY INTERNAL SUPPRESS ASUPPRESS .NODDT NOSYM", Control(ignore_line)),
    ("LIST XLIST LALL SALL XALL PAGE TAPE .CREF .XCREF .HWFRMT .MFRMT .DIRECTIVE", Control(ignore_line)),
    (".TEXT", Prose(|a, _| a.delimited().map(drop))),
    (".PSECT .ENDPS PRGEND .LINK .LNKEND .ASSIGN .COMMON .REQUIRE .REQUEST PASS2", Directive::Unsupported),
];

impl Directive {
    /// Whether it may stand in an expression.
    pub fn has_value(self) -> bool {
        matches!(self, Data(_) | Word(_) | Text(_) | If(_))
    }
}

fn stop_loop(assembler: &mut Assembler, place: Place) -> Parsed<()> {
    assembler.charge(place, assembler.input.open_rounds())?;
    assembler.input.stop_loop();
    Ok(())
}

fn dephase(assembler: &mut Assembler, _: Place) -> Parsed<()> {
    assembler.layout.phase = None;
    Ok(())
}

fn literals(assembler: &mut Assembler, place: Place) -> Parsed<()> {
    assembler.place_literals(place);
    Ok(())
}

fn variables(assembler: &mut Assembler, place: Place) -> Parsed<()> {
    assembler.place_variables(place);
    Ok(())
}

fn ignore_line(assembler: &mut Assembler, _: Place) -> Parsed<()> {
    assembler.rest_of_line();
    Ok(())
}

/// By DEC's custom, a message that begins with `?` is an error, and one with `%` a warning.
fn print(assembler: &mut Assembler, place: Place) -> Parsed<()> {
    let text = assembler.rest_of_line();
    let (severity, message) = match text.split_at_checked(1) {
        Some(("?", rest)) => (Severity::Error, rest),
        Some(("%", rest)) => (Severity::Warning, rest),
        _ => (Severity::Note, text.as_str()),
    };
    assembler.report(severity, place, message.trim().to_owned(), None);
    Ok(())
}

impl Assembler<'_> {
    /// Carries out the pseudo-op that `name` has just named.
    pub fn directive(&mut self, directive: Directive, name: &Name) -> Parsed<()> {
        let Name { text, place, .. } = name;
        match directive {
            Layout(_) if !self.collectors.is_empty() => {
                self.fail(*place, format!("{text} cannot stand in a literal"))
            }
            Data(action) | Control(action) | Layout(action) | Prose(action) => action(self, *place),
            Word(make) => make(self, *place).map(|word| self.emit(word, *place)),
            Text(encoding) => self.text(encoding, *place),
            If(test) => self.conditional(test),
            Directive::StrayLoop => self.fail(
                *place,
                format!("{text} takes an argument of the macro around it, a comma and <text>"),
            ),
            Directive::Unsupported => self.fail(*place, format!("{text} is not supported")),
        }
    }

    pub fn rest_of_line(&mut self) -> String {
        let mut text = String::new();
        while let Some(character) = self.input.next_if(|byte| !is_line_end(byte)) {
            text.push(match character.byte() {
                NOT_ASCII => self.sources.character(character.origin()),
                byte => char::from(byte),
            });
        }
        text.trim().to_owned()
    }

    fn opdef(&mut self) -> Parsed<()> {
        let name = self.name()?;
        self.eat(b',');
        self.blanks();
        let place = self.input.place();
        self.expect(b'[')?;
        let first = self
            .blanks()
            .and_then(|_| self.peek_name())
            .and_then(|name| self.operator(&name.text));
        let kind = match first {
            Some(Operator::InputOutput(_)) => Operator::InputOutput,
            _ => Operator::Instruction,
        };
        let code = self.defining(|this| this.bracketed(b']', place))?;
        self.define_operator(&name, kind(code));
        self.note_assignment(code, name.place);
        Ok(())
    }

    /// `SYN OLD,NEW`.
    fn synonym(&mut self) -> Parsed<()> {
        let old = self.name()?;
        self.expect(b',')?;
        let new = self.name()?;
        match self
            .operator(&old.text)
            .filter(|_| self.symbol(&old.text).is_none())
        {
            Some(operator) => self.define_operator(&new, operator),
            // The next pass will know whether it is an operator or a symbol.
            None if self.pass == 1 && !self.is_defined(&old.text) => {}
            None => {
                let value = self.value_of(&old);
                self.define_symbol(&new, value, SymbolKind::Assigned, false);
            }
        }
        Ok(())
    }

    fn set_radix(&mut self, place: Place) -> Parsed<()> {
        let radix = self.in_radix(10, Self::expression)?;
        match radix.word.bits() {
            _ if radix.unknown => {}
            radix @ 2..=10 => self.radix = radix as u32,
            _ => self.error(place, "the radix must be from 2 to 10"),
        }
        Ok(())
    }

    fn universal(&mut self) -> Parsed<()> {
        let name = self.name()?;
        self.universals.push(name.text);
        if self.universal.is_none() {
            self.universal = Some((name.place, std::mem::take(&mut self.layout)));
        }
        self.rest_of_line();
        Ok(())
    }

    fn search(&mut self) -> Parsed<()> {
        let Name { text, place, .. } = self.name()?;
        if !UNIVERSALS.contains(&text.as_str()) && !self.universals.contains(&text) {
            self.error(
                place,
                format!(
                    "{text} is not built in: give its source, a UNIVERSAL file, before this one"
                ),
            );
        }
        Ok(())
    }

    /// Skips the rest of this source. Unless that is a UNIVERSAL file, it must be the last.
    fn end(&mut self, place: Place) -> Parsed<()> {
        if !ends_statement(self.blanks()) {
            let entry = self.statement_value()?;
            self.entry = Some(entry.word);
        }
        if !ends_statement(self.blanks()) {
            return self.expected("the end of the statement");
        }
        let source = self.sources.line(self.input.written_at(place)).source;
        while self.input.peek().is_some()
            && (!self.input.is_in_source()
                || self.sources.line(self.input.place().origin).source == source)
        {
            if self.input.peek() == Some(b'>') {
                self.conditionals.close_unseen();
            }
            self.input.next();
        }
        let line_end = Char::new(b'\n', place.origin);
        self.input.push_repeated([line_end].into(), 1, None);
        if let Some((_, layout)) = self.universal.take() {
            self.layout = layout;
        } else if let Some(next) = self.sources.files.get(source + 1) {
            self.error(
                place,
                format!(
                    "END comes before {}: only the last source may have one",
                    next.name()
                ),
            );
        }
        Ok(())
    }
}
