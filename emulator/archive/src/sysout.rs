//! The images of the original Interlisp-10, and the other files that one needs in order to start.
//!
//! Such an image is a TENEX save file of one page. Its own header fills the unused words after the directory.

use std::ops::Range;

use lisp10_isa::save::{Kind, SaveError, SaveFile};
use lisp10_isa::{PAGE_WORDS, Word};
use lisp10_monitor::Job;

const TAG: usize = 3;
const DATE: usize = 4;
const PARENT: Range<usize> = 5..0o43;
const FIRST_DATA_PAGE: usize = 0o43;
const RUNS: Range<usize> = 0o44..PAGE_WORDS;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sysout {
    /// A MAKESYS holds every page. A SYSOUT holds only those that differ from its parent's.
    pub is_makesys: bool,
    /// When the MAKESYS was made. A SYSOUT bears its parent's date.
    pub date: Word,
    /// The file that this one needs: the MAKESYS, or for a MAKESYS the bootstrap.
    pub parent: String,
    /// The pages that the file holds, in order. Those from 1000 up are the swapper's.
    pub runs: Vec<Range<u32>>,
}

/// A file that came with an image.
pub trait Neighbour {
    /// As the host spells it, without a folder: `netlisp.sav.157`.
    fn name(&self) -> String;
    fn bytes(&self) -> Option<Vec<u8>>;
}

impl Neighbour for (&str, &[u8]) {
    fn name(&self) -> String {
        self.0.into()
    }

    fn bytes(&self) -> Option<Vec<u8>> {
        Some(self.1.into())
    }
}

/// A neighbour, with the name under which the image will ask for it.
pub struct NeededFile {
    wanted: Name,
    bytes: Vec<u8>,
}

impl NeededFile {
    pub fn lend(self, job: &mut Job) {
        let Name {
            structure,
            directory,
            file,
        } = self.wanted;
        job.add_structure(&structure);
        job.add_file(&directory, &file, self.bytes);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}; put that beside it, or name its folder with --mount {directory}=DIR:ro", self.lack())]
pub struct MissingFile {
    wanted: String,
    why: String,
    directory: String,
}

impl MissingFile {
    /// The message without its advice, which is for the command line.
    pub fn lack(&self) -> String {
        format!("it cannot start without {}, {}", self.wanted, self.why)
    }
}

/// `STRUCTURE:<DIRECTORY>NAME.TYPE.GENERATION`, in which TENEX has a semicolon for the last dot.
struct Name {
    structure: String,
    directory: String,
    file: String,
}

impl Name {
    fn parse(text: &str) -> Name {
        let (structure, rest) = text.split_once(':').unwrap_or(("PS", text));
        let (directory, file) = rest.split_once('>').unwrap_or(("LISP", rest));
        let mut parts = file.split(';');
        let file = parts.next().unwrap_or_default();
        let generation = parts.find(|part| part.parse::<u32>().is_ok());
        Name {
            structure: structure.into(),
            directory: directory.trim_start_matches('<').into(),
            file: generation.map_or(file.into(), |number| format!("{file}.{number}")),
        }
    }
}

/// The name and the type, in upper case.
fn family(file: &str) -> Vec<String> {
    let parts = file.split(['.', ';']).take(2);
    parts.map(str::to_ascii_uppercase).collect()
}

impl Sysout {
    /// The header of a save file that has one. It is an error if the file lacks pages that the header lists.
    pub fn of(file: &SaveFile) -> Result<Option<Self>, SaveError> {
        let header = file.words.get(..PAGE_WORDS);
        let Some(header) = header.filter(|_| file.directory.kind == Kind::Tenex) else {
            return Ok(None);
        };
        let is_makesys = header[TAG] == Word::from_sixbit("MAKSYS");
        if !is_makesys && header[TAG] != Word::from_sixbit("SYSOUT") {
            return Ok(None);
        }
        let listed = header[RUNS].iter().take_while(|run| !run.is_zero());
        let runs: Vec<_> = listed
            .map(|run| run.right()..run.right() + run.left())
            .collect();
        let present = file.words.len() / PAGE_WORDS;
        let needed =
            header[FIRST_DATA_PAGE].right() as usize + runs.iter().map(Range::len).sum::<usize>();
        if present < needed {
            return Err(SaveError::Truncated { present, needed });
        }
        let parent = header[PARENT].iter().flat_map(|word| word.to_ascii());
        Ok(Some(Self {
            is_makesys,
            date: header[DATE],
            parent: parent.take_while(|&c| c != 0).map(char::from).collect(),
            runs,
        }))
    }

    /// Finds the bootstrap among `neighbours`, and for a SYSOUT the parent. Earlier neighbours are preferred.
    pub fn needs(&self, neighbours: &[impl Neighbour]) -> Result<Vec<NeededFile>, MissingFile> {
        let wanted = Name::parse(&self.parent);
        if wanted.file.is_empty() {
            return Ok(Vec::new());
        }
        let is_namesake = |name: &str| family(name) == family(&wanted.file);
        let (namesakes, others): (Vec<_>, Vec<_>) = neighbours
            .iter()
            .partition(|neighbour| is_namesake(&neighbour.name()));
        let missing = |why: String| MissingFile {
            wanted: self.parent.clone(),
            why,
            directory: wanted.directory.clone(),
        };
        if self.is_makesys {
            let bytes = namesakes.iter().find_map(|neighbour| neighbour.bytes());
            let bytes = bytes.ok_or_else(|| missing("its bootstrap".into()))?;
            return Ok(vec![NeededFile { wanted, bytes }]);
        }
        // Copying loses generations, and people rename files, but the date says which system a file is.
        let programs = others.iter().filter(|neighbour| {
            let family = family(&neighbour.name());
            matches!(family.get(1).map(String::as_str), Some("SAV" | "EXE"))
        });
        for neighbour in namesakes.iter().chain(programs) {
            if let Ok((parent, bytes)) = self.as_parent(*neighbour) {
                let mut files = parent.needs(neighbours)?;
                files.push(NeededFile { wanted, bytes });
                return Ok(files);
            }
        }
        let refusal = namesakes.first().and_then(|namesake| {
            let why = self.as_parent(*namesake).err()?;
            Some(format!(" ({} will not do: {why})", namesake.name()))
        });
        Err(missing(format!(
            "the system that it was made from{}",
            refusal.unwrap_or_default()
        )))
    }

    fn as_parent(&self, neighbour: &impl Neighbour) -> Result<(Sysout, Vec<u8>), String> {
        let bytes = neighbour.bytes().ok_or("it cannot be read")?;
        let header = crate::read_save_file(&bytes, None).and_then(|file| Sysout::of(&file));
        match header.map_err(|error| error.to_string())? {
            Some(parent) if parent.is_makesys && parent.date == self.date => Ok((parent, bytes)),
            Some(parent) if parent.is_makesys => Err("it is a system of another date".into()),
            _ => Err("it is no MAKESYS".into()),
        }
    }
}
