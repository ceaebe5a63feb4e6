//! The commands that show code, and those that search for it.

use lisp10_isa::Address;

use super::{Session, WIDTH};
use crate::breakpoint::Trigger;
use crate::lisp::{Definition, Outline};

/// The lines that `list` shows, and how many of them come before the place.
const LISTED: usize = 14;
const LISTED_BEFORE: usize = 5;
const MOST_FOUND: usize = 100;

/// What a place is, as far as showing it goes.
enum Shown {
    Address(Address),
    /// By its name.
    Code(String, Definition),
    List(Address),
}

impl Session<'_> {
    fn shown(&self, place: &str) -> Result<Shown, String> {
        let view = self.view();
        let address = match (place, view.lisp) {
            ("", _) => (self.chosen_level().and_then(|level| level.code)).unwrap_or(view.pc),
            (_, Some(lisp)) if let Trigger::Function(function, _) = view.place(place)? => {
                match function.definition(lisp).unwrap_or(Definition::None) {
                    Definition::Interpreted(list) => return Ok(Shown::List(list)),
                    Definition::Subr(entry) => entry,
                    code => return Ok(Shown::Code(function.name, code)),
                }
            }
            _ => view.address(place)?,
        };
        Ok(Shown::Address(address))
    }

    /// The address around which `list` shows a place, and how many lines from there, if the place is in memory.
    pub fn anchor(&self, place: &str) -> Result<Option<(Address, i32)>, String> {
        let view = self.view();
        if let Some((file, line)) = view.symbols.find_line(place).transpose()? {
            return Ok(view.symbols.anchor(file, line));
        }
        Ok(match self.shown(place)? {
            Shown::Address(address) => Some((address, 0)),
            Shown::Code(..) => view.address(place).ok().map(|address| (address, 0)),
            Shown::List(_) => None,
        })
    }

    pub(super) fn list(&mut self, place: &str) -> Result<Vec<String>, String> {
        if place.is_empty()
            && self.is_at_lisp_level
            && let Some(function) = self.function(WIDTH)
        {
            return Ok(function.underlined());
        }
        let view = self.view();
        if let Some((file, line)) = view.symbols.find_line(place).transpose()? {
            let lines = (line.saturating_sub(LISTED_BEFORE)..file.lines.len()).take(LISTED);
            let lines = lines.map(|index| pointed(index == line, &file.numbered(index)));
            return Ok([file.name.clone()].into_iter().chain(lines).collect());
        }
        let Shown::Address(address) = self.shown(place)? else {
            return self.disassemble(place);
        };
        let (file, lines) = view.code_around(address, 0, LISTED_BEFORE, LISTED);
        let lines =
            (lines.iter()).map(|line| pointed(line.addresses.contains(&address), &line.text));
        Ok(file.map(String::from).into_iter().chain(lines).collect())
    }

    pub(super) fn disassemble(&mut self, place: &str) -> Result<Vec<String>, String> {
        let view = self.view();
        let (name, definition) = match (self.shown(place)?, view.lisp) {
            (Shown::Code(name, definition), _) => (name, definition),
            (Shown::List(list), _) => {
                let lines = Outline::of(view.require_lisp()?, list).lines(WIDTH, None);
                let heading = format!("; {place} is interpreted");
                let lines = lines.into_iter().map(|line| line.text);
                return Ok([heading].into_iter().chain(lines).collect());
            }
            (Shown::Address(address), Some(lisp)) if let Some(code) = lisp.code_at(address) => {
                (lisp.print(code.name, WIDTH), code.definition)
            }
            (Shown::Address(address), _) => return Ok(view.routine_lines(address)),
        };
        let listing = self.engine.listing(definition);
        let listing = listing.ok_or_else(|| {
            format!(
                "the code of {name} cannot be read before the Lisp has started; continue starts it"
            )
        })?;
        let view = self.view();
        let heading = format!(
            "; {name}: {}",
            view.definition(view.require_lisp()?, definition, WIDTH)
        );
        let lines = view.compiled_lines(&name, &listing);
        Ok([heading].into_iter().chain(lines).collect())
    }

    /// The names of the symbols and of the Lisp functions; with `all`, of every atom.
    pub fn names(&self, all: bool) -> Vec<String> {
        let view = self.view();
        let atoms = view.lisp.into_iter().flat_map(|lisp| {
            let atoms = lisp.atoms().into_iter();
            atoms
                .filter(move |&atom| all || lisp.definition(atom) != Definition::None)
                .map(move |atom| lisp.print(atom, WIDTH))
        });
        let mut names: Vec<_> = view
            .symbols
            .values()
            .map(|(name, _)| name)
            .chain(atoms)
            .collect();
        names.sort();
        names.dedup();
        names
    }

    pub(super) fn find_symbols(&self, text: &str) -> Result<Vec<String>, String> {
        let (view, wanted) = (self.view(), text.to_ascii_uppercase());
        let names = self.names(false).into_iter();
        let names = names.filter(|name| name.to_ascii_uppercase().contains(&wanted));
        let lines = names.map(|name| {
            let meaning = match (
                view.function(&name).zip(view.lisp),
                view.symbols.value(&name),
            ) {
                (Some(((_, definition), lisp)), _) => view.definition(lisp, definition, WIDTH / 2),
                (None, value) => {
                    let value = value.unwrap_or_default();
                    let line = view
                        .symbols
                        .line_of(value.address())
                        .filter(|_| value.left() == 0);
                    let place = line.map(|(file, line)| format!("  {}:{}", file.name, line + 1));
                    crate::explain::short(value) + &place.unwrap_or_default()
                }
            };
            format!("{name:<24} {meaning}")
        });
        found(lines).ok_or_else(|| format!("no name holds {text}"))
    }

    pub(super) fn search(&self, text: &str) -> Result<Vec<String>, String> {
        let (files, wanted) = (self.engine.symbols.files(), text.to_ascii_uppercase());
        if files.is_empty() {
            return Err("the source of this program is not at hand".into());
        }
        let lines = files.iter().flat_map(|file| {
            let lines = (1..).zip(&file.lines);
            lines
                .filter(|(_, line)| line.text.to_ascii_uppercase().contains(&wanted))
                .map(|(number, line)| format!("{}:{number}  {}", file.name, line.text.trim_start()))
        });
        found(lines).ok_or_else(|| format!("no line of the source holds {text}"))
    }
}

fn pointed(is_pointed_at: bool, text: &str) -> String {
    format!("{} {text}", if is_pointed_at { "=>" } else { "  " })
}

fn found(mut lines: impl Iterator<Item = String>) -> Option<Vec<String>> {
    let mut first: Vec<_> = lines.by_ref().take(MOST_FOUND).collect();
    first.extend(lines.next().map(|_| "... and more".into()));
    Some(first).filter(|lines| !lines.is_empty())
}
