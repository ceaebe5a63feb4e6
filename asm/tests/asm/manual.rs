//! The examples of the manual's page on the assembler.

use crate::{assemble_bytes, cases};

const PAGE: &str = include_str!("../../../docs/reference/assembler.md");

/// The contents of the code blocks that carry this tag.
fn blocks(tag: &str) -> Vec<String> {
    let page = PAGE.replace("\r\n", "\n");
    let fenced = page.split("```").skip(1).step_by(2);
    let blocks: Vec<_> = fenced
        .filter_map(|block| Some(block.strip_prefix(tag)?.strip_prefix('\n')?.to_owned()))
        .collect();
    assert!(!blocks.is_empty(), "no `{tag}` block");
    blocks
}

#[test]
fn examples_give_the_words_in_their_comments() {
    for example in blocks("macro10") {
        assert_eq!(cases::faults("example", &example), [""; 0]);
    }
}

#[test]
fn the_listing_is_that_of_the_source_in_it() {
    let listing = &blocks("listing")[0];
    let numbered = listing.lines().filter(|row| {
        row.get(..6)
            .is_some_and(|number| number.trim().parse::<u32>().is_ok())
    });
    let source: Vec<_> = numbered.map(|row| &row[32..]).collect();
    assert_eq!(
        &assemble_bytes(source.join("\n")).unwrap().listing(),
        listing
    );
}

#[test]
fn the_report_is_that_of_the_source_in_it() {
    let report = &blocks("report")[0];
    let quoted = report
        .lines()
        .filter(|row| row.starts_with(|c: char| c.is_ascii_digit()));
    let source: Vec<_> = quoted.map(|row| row.split_once("│ ").unwrap().1).collect();
    assert_eq!(
        assemble_bytes(source.join("\n"))
            .unwrap_err()
            .to_string()
            .trim_end(),
        report.trim_end()
    );
}
