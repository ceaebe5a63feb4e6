//! The source of a program: its lines, the code that each made, and its macros.

use lisp10_asm::Source;
use lisp10_isa::Address;
use lisp10_monitor::Failure;

use super::Symbols;

#[derive(Clone)]
pub(crate) struct SourceFile {
    pub name: String,
    pub lines: Vec<SourceLine>,
}

#[derive(Clone)]
pub(crate) struct SourceLine {
    pub text: String,
    pub addresses: Vec<Address>,
}

impl SourceFile {
    pub(super) fn of(source: &Source) -> Self {
        let lines = source.text().lines().map(|text| SourceLine {
            text: without_tabs(text),
            addresses: Vec::new(),
        });
        Self {
            name: source.name().into(),
            lines: lines.collect(),
        }
    }

    pub fn numbered(&self, index: usize) -> String {
        format!("{:4} {}", index + 1, self.lines[index].text)
    }
}

impl SourceLine {
    /// Without its label and its comment.
    pub fn statement(&self) -> &str {
        let code = self.text.split(';').next().unwrap_or_default();
        let labelled = code
            .split_once(':')
            .filter(|(label, _)| !label.trim().contains(' '));
        labelled.map_or(code, |(_, statement)| statement).trim()
    }

    pub fn comment(&self) -> Option<&str> {
        self.text.split_once("; ").map(|(_, comment)| comment)
    }
}

impl Symbols {
    /// What went wrong. For a trap, that includes the label and the source line, as far as they are known.
    pub fn explain(&self, failure: &Failure) -> String {
        let Failure::Trap { pc, .. } = failure else {
            return failure.to_string();
        };
        let place: Vec<_> = self
            .name_of(*pc)
            .into_iter()
            .chain(self.source_at(*pc))
            .collect();
        match place.is_empty() {
            true => failure.to_string(),
            false => format!("{failure}\n  {}", place.join("  ")),
        }
    }

    pub(crate) fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// `FILE:LINE`, and the text of that line.
    pub(crate) fn source_at(&self, address: Address) -> Option<String> {
        let (file, line) = self.line_of(address)?;
        let text = file.lines[line].text.trim_start();
        Some(format!("{}:{}  {text}", file.name, line + 1))
    }

    /// The file and the index of the line, if the text has the form `FILE:LINE`. The line's number is decimal.
    pub(crate) fn find_line(&self, text: &str) -> Option<Result<(&SourceFile, usize), String>> {
        let (name, number) = text
            .rsplit_once(':')
            .filter(|(name, _)| name.contains('.'))?;
        let number: usize = number.parse().ok()?;
        let last_part = |path: &str| path.rsplit(['/', '\\']).next().map(str::to_ascii_uppercase);
        let mut newest_first = self.files.iter().rev();
        Some(
            match newest_first.find(|file| last_part(&file.name) == last_part(name)) {
                Some(file) if (1..=file.lines.len()).contains(&number) => Ok((file, number - 1)),
                Some(file) => Err(format!("{name} has lines 1 to {}", file.lines.len())),
                None => Err(format!("there is no source file {name}")),
            },
        )
    }

    /// The words that a line made in the stream of code. A macro's words elsewhere, such as a SUBR's atom, lie lower.
    pub(crate) fn code_of(&self, line: &SourceLine) -> Vec<Address> {
        let mut words = line.addresses.clone();
        words.retain(|word| !self.literals.contains(word));
        let last_run = words.chunk_by(|a, b| a.next() == *b).last();
        last_run.unwrap_or_default().to_vec()
    }

    /// The first instruction of a line, even of one inside a literal.
    pub(crate) fn first_word(&self, line: &SourceLine) -> Option<Address> {
        self.code_of(line)
            .first()
            .or(line.addresses.first())
            .copied()
    }

    pub(crate) fn code_from(&self, file: &SourceFile, line: usize) -> Result<Address, String> {
        let first = file.lines[line..]
            .iter()
            .find_map(|line| self.first_word(line));
        first.ok_or_else(|| format!("{} has no code from line {} on", file.name, line + 1))
    }

    /// A word that the file made, and the number of lines from that word's line to this one.
    pub(crate) fn anchor(&self, file: &SourceFile, line: usize) -> Option<(Address, i32)> {
        let mut lines = (line..file.lines.len()).chain(0..line);
        lines.find_map(|own| Some((self.first_word(&file.lines[own])?, line as i32 - own as i32)))
    }

    /// Every OPDEF and DEFINE of the program, as source.
    pub(crate) fn macros(&self) -> String {
        let opdefs = self.opdefs.iter();
        let mut text: String = opdefs
            .map(|(name, word)| format!("OPDEF {name} [{:o}]\n", word.bits()))
            .collect();
        for file in &self.files {
            // The brackets that are open in a definition. Its body begins on its first line, or on the next.
            let mut open = None;
            for line in &file.lines {
                let code = line.text.split(';').next().unwrap_or_default();
                let first = code.split_whitespace().next().unwrap_or_default();
                let Some(before) = open.or(first.eq_ignore_ascii_case("DEFINE").then_some(0))
                else {
                    continue;
                };
                text += &format!("{}\n", line.text);
                let depth =
                    before + code.matches('<').count() as i32 - code.matches('>').count() as i32;
                open = Some(depth).filter(|&depth| depth > 0 || !code.trim_end().ends_with('>'));
            }
        }
        text
    }
}

fn without_tabs(line: &str) -> String {
    let mut text = String::new();
    for character in line.trim_end().chars() {
        match character {
            '\t' => text += &" ".repeat(8 - text.chars().count() % 8),
            _ if character.is_control() => {}
            _ => text.push(character),
        }
    }
    text
}
