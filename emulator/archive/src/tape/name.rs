//! From a name on a tape to a path on the host: `PS:<LISP.NEW>A.B.3;P777700` is `lisp/new/a.b.3`.

const CONTROL_V: char = '\x16';
/// Of a name or a type. TOPS-20 allows 39 characters.
const LONGEST_PART: usize = 100;
const MOST_FOLDERS: usize = 20;

#[derive(Default)]
pub(super) struct Name {
    /// Without the protection and the account, and fit to print.
    pub shown: String,
    pub structure: String,
    /// Always relative, and without `..` or hidden parts.
    pub path: String,
    /// The generation follows a semicolon.
    pub is_tenex: bool,
}

/// Splits at each `mark` that no control-V quotes.
fn split(text: &str, mark: char) -> Vec<&str> {
    let mut is_quoted = false;
    text.split(|character| {
        let is_mark = character == mark && !is_quoted;
        is_quoted = character == CONTROL_V && !is_quoted;
        is_mark
    })
    .collect()
}

/// What comes before the first `mark`, if there is one, and the rest.
fn split_off(text: &str, mark: char) -> (&str, &str) {
    match split(text, mark)[..] {
        [first, _, ..] => (first, &text[first.len() + 1..]),
        _ => ("", text),
    }
}

/// A character that some host would take for punctuation becomes `_`.
fn harmless(part: &str) -> String {
    let characters = part.chars().filter(|&character| character != CONTROL_V);
    let safe = |character: char| match character {
        _ if character.is_ascii_control() || "./\\:".contains(character) => '_',
        _ => character.to_ascii_lowercase(),
    };
    characters.take(LONGEST_PART).map(safe).collect()
}

fn visible(part: &str) -> String {
    Some(harmless(part))
        .filter(|part| !part.is_empty())
        .unwrap_or("_".into())
}

pub(super) fn printable(text: &str) -> String {
    text.chars()
        .filter(|character| !character.is_control())
        .collect()
}

impl Name {
    pub fn parse(text: &str) -> Name {
        let attributes = split(text, ';');
        let is_generation = |part: &&str| part.parse::<u32>().is_ok();
        let tenex_generation = attributes.get(1).copied().filter(is_generation);
        let (structure, rest) = split_off(attributes[0], ':');
        let (directory, file) = split_off(rest, '>');
        let parts = split(file, '.');
        let generation = tenex_generation.or(parts.get(2).copied().filter(is_generation));
        let directory = directory.trim_start_matches('<');
        let folders = split(directory, '.')
            .into_iter()
            .filter(|_| !directory.is_empty());
        let mut path: Vec<_> = folders.take(MOST_FOLDERS).map(visible).collect();
        path.push(format!(
            "{}.{}.{}",
            visible(parts[0]),
            harmless(parts.get(1).unwrap_or(&"")),
            generation
                .and_then(|digits| digits.parse::<u32>().ok())
                .unwrap_or(1)
                .max(1)
        ));
        Name {
            shown: printable(&attributes[..1 + usize::from(tenex_generation.is_some())].join(";")),
            structure: harmless(structure),
            path: path.join("/"),
            is_tenex: tenex_generation.is_some(),
        }
    }
}
