//! The commands that change the program: one statement, or a file of SUBRs in the kernel's patch area.

use std::ops::Range;

use lisp10_asm::{Options, Program, Source};
use lisp10_isa::{Address, Word};

use super::Session;
use super::motion::{Leg, Motion};
use crate::command::first_word;
use crate::goal::Goal;
use crate::memory::Memory;

/// The kernel's SUBR macros make atoms as it is assembled, which a running Lisp cannot take. These leave a record
/// instead, from `RECORDS` on: `GETD's number,,entry`, and the name.
const SUBR_MACROS: &str = "
RECORD..==1000
DEFINE RECORD. (LABEL,NUMBER,TEXT) <
LABEL:
        LOC     RECORD..
        XWD     NUMBER,LABEL
        IFB  <TEXT>,<ASCIZ |LABEL|>
        IFNB <TEXT>,<ASCIZ |TEXT|>
        RECORD..==RECORD..+40
        LOC     LABEL>
DEFINE SUBR (LABEL,COUNT<0>,TEXT) <RECORD. LABEL,COUNT,<TEXT>>
DEFINE FSUBR (LABEL,COUNT<0>,TEXT) <RECORD. LABEL,20+COUNT,<TEXT>>
DEFINE LSUBR (LABEL,TEXT) <RECORD. LABEL,41,<TEXT>>
DEFINE FLSUBR (LABEL,TEXT) <RECORD. LABEL,61,<TEXT>>
";
const RECORDS: Address = Address::new(0o1000);
const RECORD_WORDS: usize = 0o40;

impl Session<'_> {
    fn patch_area(&self) -> Option<Range<Address>> {
        let label = |name| self.engine.symbols.value(name).map(Word::address);
        Some(label("PATCH")?..label("PATCH.END")?)
    }

    /// The longest run of unused words in the patch area.
    fn patch_room(&self) -> Result<Range<Address>, String> {
        let area = self.patch_area().ok_or("this program has no patch area")?;
        let words: Vec<_> = (area.start.bits()..area.end.bits())
            .map(Address::new)
            .collect();
        let is_used = |&address: &Address| {
            !self.engine.history.word(address).is_zero() || self.engine.symbols.is_patched(address)
        };
        let longest = words.split(is_used).max_by_key(|run| run.len());
        Ok(match longest.unwrap_or_default() {
            run @ [first, ..] => *first..first.offset(run.len() as i32),
            [] => area.end..area.end,
        })
    }

    /// Assembles a text at `origin`, with the program's macros and symbols. Its own labels hide those.
    fn assemble_at(
        &self,
        origin: Address,
        text: Source,
        macros: &str,
    ) -> Result<Program, lisp10_asm::Diagnostics> {
        let (view, upper) = (self.view(), text.text().to_ascii_uppercase());
        let is_symbol_part = |c: char| c.is_ascii_alphanumeric() || ".%$".contains(c);
        let own: Vec<_> = (upper.lines())
            .filter_map(|line| Some(line.split_once([':', '='])?.0.trim()))
            .chain(upper.lines().filter_map(subr_label))
            .collect();
        let atoms = upper.split(|c| !is_symbol_part(c)).filter_map(|word| {
            let atom = view.named(word.strip_prefix('$')?)?.atoms[0];
            (view.symbols.value(word).is_none()).then(|| (word.into(), atom.into()))
        });
        let mut defines: Vec<(String, Word)> = view.symbols.values().chain(atoms).collect();
        defines.retain(|(name, _)| !own.contains(&name.as_str()));
        defines.sort_by(|a, b| a.0.cmp(&b.0));
        defines.dedup();
        let prelude = format!(
            "SEARCH MONSYM\n{}{macros}LOC {origin:o}\n",
            view.symbols.macros()
        );
        let options = Options {
            defines,
            ..Options::default()
        };
        lisp10_asm::assemble(&[Source::new("macros", prelude.as_bytes()), text], &options)
    }

    pub(super) fn deposit(&mut self, operands: &str) -> Result<Vec<String>, String> {
        let (place, value) = match operands.split_once('/') {
            Some((place, value)) if self.view().address(place).is_ok() => (place, value.trim()),
            _ => first_word(operands),
        };
        if value.is_empty() {
            return Err("deposit takes an address and a value".into());
        }
        let address = self.view().address(place.trim_end_matches('/'))?;
        let words = match self.view().plain_value(value)? {
            Some(word) => vec![(address, word)],
            None => self.statement(address, value)?,
        };
        self.engine.deposit(&words)?;
        Ok(words
            .iter()
            .map(|&(address, _)| self.examine(address))
            .collect())
    }

    /// The words of one statement. Its literals go at the end of the patch area's room.
    fn statement(&self, address: Address, text: &str) -> Result<Vec<(Address, Word)>, String> {
        let assemble = |text: String| {
            let program = self.assemble_at(address, Source::new("deposit", text.as_bytes()), "");
            let diagnostics = program
                .as_ref()
                .map_or_else(|errors| errors, |it| &it.warnings);
            let first = diagnostics.iter().next().map(|first| first.message.clone());
            first.map_or_else(|| program.map_err(|errors| errors.to_string()), Err)
        };
        let mut program = assemble(text.into())?;
        let literals = program.literals().count() as i32;
        if literals > 0 {
            let room = self
                .patch_room()
                .map_err(|reason| format!("{reason} for the literal"))?;
            let first = Some(room.end.offset(-literals)).filter(|first| room.contains(first));
            let first = first.ok_or("the patch area has no room for the literal")?;
            program = assemble(format!("{text}\nLOC {first:o}\nLIT"))?;
        }
        let literals: Vec<_> = program.literals().collect();
        let own = program.words.keys().filter(|word| !literals.contains(word));
        let is_in_one_place = (0..)
            .zip(own.clone())
            .all(|(n, &word)| word == address.offset(n));
        if own.count() == 0 || !is_in_one_place {
            return Err(format!(
                "{text} makes no words at {address:06o}, or makes some elsewhere"
            ));
        }
        Ok(program.words.into_iter().collect())
    }

    pub(super) fn assemble(&mut self, name: &str) -> Result<Motion, String> {
        let host = self.host.as_mut().ok_or("no file can be read from here")?;
        let bytes = host.read_file(name)?;
        let short_name = name.rsplit(['/', '\\']).next().unwrap_or(name);
        let room = self.patch_room()?;
        let source = Source::new(short_name, &bytes);
        let program = self.assemble_at(room.start, source, SUBR_MACROS);
        let mut program = program.map_err(|errors| errors.to_string().trim_end().to_owned())?;
        let records = RECORDS
            ..program
                .symbol("RECORD..")
                .map_or(RECORDS, Word::address)
                .max(RECORDS);
        let subrs = subrs(&program, records.clone());
        program
            .words
            .retain(|address, _| !records.contains(address));
        let words: Vec<_> = program.words.clone().into_iter().collect();
        let free = room.end.bits() - room.start.bits();
        if words.is_empty() {
            return Err(format!("{name} makes no words"));
        } else if program.end > room.end.bits() || words[0].0 < room.start {
            return Err(format!(
                "{name} does not fit in the {free:o} free words of the patch area, from {:06o} on; restart empties it",
                room.start
            ));
        }
        self.engine.deposit(&words)?;
        self.engine
            .symbols
            .add_patch(&program, room.start..Address::new(program.end));

        let mut legs: Vec<_> = (program.warnings.to_string().lines())
            .map(|line| Leg::Say(line.into()))
            .collect();
        let length = program.end - room.start.bits();
        legs.push(Leg::Say(format!(
            "{short_name}: {length:o} words at {:06o}",
            room.start
        )));
        // The other dialects take no (number . address) for a definition.
        let is_strict = self.value("\\STRICT").is_ok_and(|value| value != "NIL");
        if is_strict && !subrs.is_empty() {
            legs.push(Leg::Say(
                "only Interlisp can PUTD an address, so nothing is defined".into(),
            ));
        }
        for (name, number, entry) in subrs.into_iter().filter(|_| !is_strict) {
            let form = format!("(PUTD '{name} '({number} . {:o}Q))", entry);
            legs.extend([
                Leg::Run(Goal::Prompt),
                Leg::Type(form),
                Leg::Run(Goal::Prompt),
            ]);
        }
        Ok(Motion::quietly(legs))
    }
}

fn subr_label(line: &str) -> Option<&str> {
    let (operator, operands) = first_word(line.trim());
    let label = operands.split([',', ';', ' ', '\t']).next();
    label.filter(|_| ["SUBR", "FSUBR", "LSUBR", "FLSUBR"].contains(&operator))
}

/// The name, GETD's number and the entry of each SUBR.
fn subrs(program: &Program, records: Range<Address>) -> Vec<(String, u32, Address)> {
    let firsts = program.words.range(records);
    let firsts = firsts.filter(|(address, _)| address.index() % RECORD_WORDS == 0);
    let subrs = firsts.map(|(address, first)| {
        let text = program
            .words
            .range(address.next()..)
            .flat_map(|(_, word)| word.to_ascii());
        let name = text.take_while(|&byte| byte != 0).map(char::from);
        (name.collect(), first.left(), first.address())
    });
    subrs.collect()
}
