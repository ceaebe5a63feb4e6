//! File names, and how they are spelled on the host.
//!
//! ```text
//! foo.lsp      FOO.LSP, the newest generation
//! foo.lsp.3    FOO.LSP.3
//! doctor..1    DOCTOR..1, which has no type
//! ```

use crate::characters::{to_guest, to_host};

pub(crate) const MAX_GENERATION: u32 = 0o377777;
/// Hosts allow 255 bytes, and a generation may have to be added.
const MAX_HOST_NAME: usize = 245;

/// A name and a type, in upper case: what the generations of a file have in common.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Family {
    pub name: String,
    pub kind: String,
}

/// One file of a directory.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FileName {
    pub family: Family,
    pub generation: u32,
}

/// A host name as the guest spells it.
pub(crate) fn raised(host: &str) -> String {
    String::from_utf8_lossy(&to_guest(host)).to_ascii_uppercase()
}

impl Family {
    /// No family whose name begins with `prefix` sorts before this.
    pub fn first_from(prefix: &str) -> Family {
        Family {
            name: prefix.into(),
            kind: String::new(),
        }
    }

    /// The family of a host file, and the generation if the name has one.
    pub fn from_host(host: &str) -> (Family, Option<u32>) {
        let text = raised(host);
        let numbered = text.rsplit_once('.').and_then(|(stem, digits)| {
            let generation = digits
                .parse()
                .ok()
                .filter(|number| (1..=MAX_GENERATION).contains(number))?;
            (stem.contains('.') && !digits.starts_with(['0', '+'])).then_some((stem, generation))
        });
        let stem = numbered.map_or(text.as_str(), |(stem, _)| stem);
        let (name, kind) = stem.rsplit_once('.').unwrap_or((stem, ""));
        (
            Family {
                name: name.into(),
                kind: kind.into(),
            },
            numbered.map(|(_, generation)| generation),
        )
    }

    /// The host name for a new file: plain, or with a generation. `None` if the name would be
    /// hidden, would lead out of its directory, or would be read back as another.
    pub fn to_host(&self, generation: Option<u32>) -> Option<String> {
        let Family { name, kind } = self;
        let guest = match generation {
            Some(generation) => format!("{name}.{kind}.{generation}"),
            None if kind.is_empty() => name.clone(),
            None => format!("{name}.{kind}"),
        };
        let host = to_host(guest.as_bytes()).to_ascii_lowercase();
        let unsafe_character =
            |character: char| character.is_control() || "/\\:".contains(character);
        let sound =
            is_visible(&host) && host.len() <= MAX_HOST_NAME && !host.contains(unsafe_character);
        (sound && Family::from_host(&host) == (self.clone(), generation)).then_some(host)
    }
}

/// The guest neither sees nor makes the host's dot files.
pub(crate) fn is_visible(host: &str) -> bool {
    !host.is_empty() && !host.starts_with('.')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn family(name: &str, kind: &str) -> Family {
        Family {
            name: name.into(),
            kind: kind.into(),
        }
    }

    #[test]
    fn host_names() {
        for (host, name, kind, generation) in [
            ("boot.sav.125", "BOOT", "SAV", Some(125)),
            ("doctor..1", "DOCTOR", "", Some(1)),
            ("Makefile", "MAKEFILE", "", None),
            ("notes.1", "NOTES", "1", None),
            ("My File.v2.Lsp", "MY FILE.V2", "LSP", None),
            ("log.txt.007", "LOG.TXT", "007", None),
        ] {
            assert_eq!(Family::from_host(host), (family(name, kind), generation));
        }
    }

    #[test]
    fn names_that_the_host_would_misread_are_refused() {
        for (name, kind) in [
            (".", ""),
            ("../X", "LSP"),
            ("A\\B", ""),
            (".PROFILE", ""),
            ("A.B", "3"),
            ("A.B", ""),
            ("", ""),
        ] {
            assert_eq!(family(name, kind).to_host(None), None, "{name}.{kind}");
        }
        assert_eq!(family("A", "").to_host(Some(2)).as_deref(), Some("a..2"));
    }
}
