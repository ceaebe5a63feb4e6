//! Expected output, in which `<n>` stands for any integer and `<any>` for any text.

use regex_lite::Regex;

/// Whether all of `text` fits `pattern`. The white space next to `<any>` is part of it.
pub fn matches(pattern: &str, text: &str) -> bool {
    let pattern = regex_lite::escape(pattern).replace("<n>", r"-?\d+");
    let pattern = Regex::new(r"\s?<any>\s?")
        .unwrap()
        .replace_all(&pattern, ".*");
    Regex::new(&format!(r"(?s)\A{pattern}\z"))
        .unwrap()
        .is_match(text)
}

/// Like [`matches`], but blind to letter case and spacing.
pub fn matches_loosely(pattern: &str, text: &str) -> bool {
    let bracket = Regex::new(r" ?([()\[\]]) ?").unwrap();
    let squeeze = |text: &str| {
        let words: Vec<_> = text.split_whitespace().collect();
        bracket
            .replace_all(&words.join(" ").to_lowercase(), "$1")
            .into_owned()
    };
    matches(&squeeze(pattern), &squeeze(text))
}

/// The lines that are not blank, without their trailing spaces.
pub fn printed_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
}

#[test]
fn patterns_stand_for_only_what_they_say() {
    assert!(matches("(<n> . <n>)", "(1 . -20)") && !matches("(<n> . <n>)", "(1 . A)"));
    assert!(matches("A <any> B", "A\nX\nB") && !matches("A <any> B", "A X B C"));
    assert!(!matches("A.B", "AXB") && !matches("(A B)", "(a b)"));
    assert!(matches_loosely("(A (B))", "( a\n  (b))") && !matches_loosely("(A B)", "(AB)"));
}
