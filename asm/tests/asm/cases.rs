//! Runs the files of `tests/cases`, whose comments say what each line must give.
//!
//! `;= WORD...` lists the line's words in the order of their addresses, in octal, whole or as
//! `LEFT,,RIGHT`; `@ADDRESS` before a word also says where it goes. `;! TEXT` is an error and
//! `;? TEXT` a warning or note that contains TEXT. A line may give nothing that it does not list.

use std::path::Path;

use lisp10_asm::{Diagnostics, Program, Severity};

use crate::assemble_bytes;

/// The name and text of each case.
pub fn all() -> Vec<(String, String)> {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let paths = directory
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut cases: Vec<_> = paths
        .map(|path| {
            (
                path.display().to_string(),
                std::fs::read_to_string(path).unwrap(),
            )
        })
        .collect();
    cases.sort();
    cases
}

fn expectation<'a>(line: &'a str, mark: &str) -> Option<&'a str> {
    let (_, rest) = line.split_once(mark)?;
    rest.split(" ;").next().map(str::trim)
}

fn octal(text: &str) -> u64 {
    match text.split_once(",,") {
        Some((left, right)) => octal(left) << 18 | octal(right),
        None => u64::from_str_radix(text, 8).unwrap(),
    }
}

fn check_words(program: &Program, number: usize, line: &str) -> Result<(), String> {
    let addresses = program
        .lines
        .iter()
        .filter(|(_, line)| line.number == number);
    let words: Vec<_> = addresses
        .map(|(address, _)| (*address, program.words[address]))
        .collect();
    let mut rest = words.iter().peekable();
    let matches = expectation(line, ";=")
        .unwrap_or("")
        .split_whitespace()
        .all(|item| match item.strip_prefix('@') {
            Some(address) => rest
                .peek()
                .is_some_and(|next| u64::from(next.0.bits()) == octal(address)),
            None => rest.next().is_some_and(|next| next.1.bits() == octal(item)),
        });
    if matches && rest.next().is_none() {
        Ok(())
    } else {
        Err(format!("{words:?}"))
    }
}

fn check_messages(diagnostics: &Diagnostics, number: usize, line: &str) -> Result<(), String> {
    let said: Vec<_> = diagnostics
        .iter()
        .filter(|said| said.line.number == number)
        .collect();
    match (
        expectation(line, ";!"),
        expectation(line, ";?"),
        said.as_slice(),
    ) {
        (None, None, []) => Ok(()),
        (Some(text), None, [only])
            if only.severity == Severity::Error && only.message.contains(text) =>
        {
            Ok(())
        }
        (None, Some(text), [only])
            if only.severity != Severity::Error && only.message.contains(text) =>
        {
            Ok(())
        }
        _ => Err(format!(
            "{:?}",
            said.iter().map(|said| &said.message).collect::<Vec<_>>()
        )),
    }
}

/// A complaint for each line of `text` that does not give what it says.
pub fn faults(name: &str, text: &str) -> Vec<String> {
    let result = assemble_bytes(text);
    let check = |number, line| match &result {
        Ok(program) => {
            check_messages(&program.warnings, number, line).and(check_words(program, number, line))
        }
        Err(errors) => check_messages(errors, number, line),
    };
    let lines = (1..).zip(text.lines());
    lines
        .filter_map(|(number, line)| {
            Some(format!(
                "{name}:{number}: {line}\n    gave {}",
                check(number, line).err()?
            ))
        })
        .collect()
}

#[test]
fn each_line_gives_what_its_comment_says() {
    let faults: Vec<_> = all()
        .iter()
        .flat_map(|(name, text)| faults(name, text))
        .collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn a_line_that_gives_something_else_is_noticed() {
    for text in [
        "1 ;= 2",
        "1",
        "1 ;= 1 1",
        "1 ;= @141 1",
        "X",
        "1 ;! X",
        "X ;! `Y`",
    ] {
        assert_eq!(faults("", text).len(), 1, "{text}");
    }
}
