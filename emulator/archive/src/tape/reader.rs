//! Gathering records into files and savesets, and noting what is missing.

use std::collections::{BTreeSet, HashMap};

use lisp10_isa::{PAGE_WORDS, Word};

use super::file::since_1970;
use super::name::{Name, printable};
use super::record::{Kind, Record};
use super::{Saveset, Tape, TapeFile};

/// In a file's header, the descriptor block follows the name.
const DESCRIPTOR_IN_HEADER: usize = 0o200;

/// A file whose trailer is still to come.
#[derive(Default)]
struct OpenFile {
    file: TapeFile,
    /// `None` if the header is lost.
    name: Option<Name>,
    number: u32,
    /// As a descriptor counts them.
    pages_claimed: Option<usize>,
    doubtful_pages: BTreeSet<u32>,
    has_gap: bool,
    has_bad_header: bool,
}

#[derive(Default)]
pub(super) struct Reader {
    tape: Tape,
    open: Option<OpenFile>,
    /// The kind and the sequence number of the last record, and whether it was sound.
    last: Option<(Kind, u32, bool)>,
    is_tenex: bool,
    first_structure: Option<String>,
    /// The saveset and the place in it of the file that has each path.
    paths: HashMap<String, (usize, usize)>,
}

fn asciz(words: &[Word]) -> String {
    let bytes = words.iter().flat_map(|word| word.to_ascii());
    bytes
        .take_while(|&byte| byte != 0)
        .map(char::from)
        .collect()
}

impl Reader {
    pub fn take(&mut self, record: Record) {
        let last = self.last;
        let is_new_reel = matches!(record.kind, Kind::Saveset | Kind::ContinuedSaveset);
        match last.filter(|_| !is_new_reel) {
            // DUMPER writes a record again when the drive reports an error.
            Some((kind, sequence, true)) if (kind, sequence) == (record.kind, record.sequence) => {
                return;
            }
            Some((_, sequence, _)) if record.sequence > sequence => {
                self.note_gap(record.sequence - sequence - 1)
            }
            _ => {}
        }
        if record.kind == Kind::Filler {
            self.last = last
                .map(|(kind, sequence, is_sound)| (kind, sequence.max(record.sequence), is_sound));
            return;
        }
        self.last = Some((record.kind, record.sequence, record.is_sound));
        match record.kind {
            Kind::ContinuedSaveset if !self.tape.savesets.is_empty() => {}
            Kind::Saveset | Kind::ContinuedSaveset => self.begin_saveset(&record.data),
            Kind::FileHeader => {
                let name = Name::parse(&asciz(&record.data[..DESCRIPTOR_IN_HEADER]));
                // A file's header comes again after a bad copy of it, and on the next reel.
                let is_again = matches!(last, Some((Kind::ContinuedSaveset, ..)))
                    && self
                        .open
                        .as_ref()
                        .is_some_and(|open| open.file.name == name.shown);
                if last == Some((Kind::FileHeader, record.sequence, false)) {
                    self.open = None;
                }
                if !is_again {
                    self.begin_file(name, &record);
                }
            }
            Kind::Page => self.add_page(record),
            Kind::FileTrailer if !record.is_continued => self.end_file(&record),
            Kind::TapeTrailer => self.close(false),
            _ => {}
        }
    }

    /// TENEX counts its tape marks too, which lie between files.
    fn note_gap(&mut self, records: u32) {
        match &mut self.open {
            _ if records == 0 => {}
            Some(open) => open.has_gap = true,
            None if self.is_tenex && records <= 2 => {}
            None => {
                let before = self
                    .tape
                    .savesets
                    .last()
                    .and_then(|saveset| saveset.files.last());
                let place = before.map_or("at the start of a saveset".into(), |file| {
                    format!("after {}", file.name)
                });
                self.tape.damage.push(format!(
                    "{records} of the tape's records cannot be read, {place}"
                ));
            }
        }
    }

    /// TOPS-20 puts a format number, the place of the name, and a date where TENEX has just the name.
    fn begin_saveset(&mut self, data: &[Word]) {
        self.close(false);
        self.is_tenex = !(1..0o100).contains(&data[0].bits());
        let (name, written) = match self.is_tenex {
            true => (data, None),
            false => (
                &data[data[1].right() as usize % PAGE_WORDS..],
                since_1970(data[2], false),
            ),
        };
        self.tape.savesets.push(Saveset {
            name: printable(&asciz(name)),
            written,
            files: Vec::new(),
        });
    }

    fn begin_file(&mut self, name: Name, header: &Record) {
        self.close(false);
        self.is_tenex = name.is_tenex;
        let mut file = TapeFile {
            name: name.shown.clone(),
            ..TapeFile::default()
        };
        let pages = file.describe(&header.data[DESCRIPTOR_IN_HEADER..], name.is_tenex);
        self.open = Some(OpenFile {
            file,
            name: Some(name),
            number: header.file,
            pages_claimed: Some(pages).filter(|&pages| pages != 0),
            has_bad_header: !header.is_sound,
            ..OpenFile::default()
        });
    }

    /// The file that a record belongs to. After a gap it may be another, whose header is lost.
    fn file_of(&mut self, record: &Record) -> &mut OpenFile {
        let is_another = |open: &OpenFile| {
            let goes_back =
                record.kind == Kind::Page && open.file.pages.range(record.page..).next().is_some();
            open.has_gap && (open.number != record.file || goes_back)
        };
        if self.open.as_ref().is_some_and(is_another) {
            self.close(false);
        }
        self.open.get_or_insert_with(|| OpenFile {
            file: TapeFile {
                byte_size: 36,
                ..TapeFile::default()
            },
            number: record.file,
            ..OpenFile::default()
        })
    }

    fn add_page(&mut self, record: Record) {
        let open = self.file_of(&record);
        if record.is_sound {
            open.doubtful_pages.remove(&record.page);
        } else {
            open.doubtful_pages.insert(record.page);
        }
        open.file.pages.insert(record.page, record.data);
    }

    fn end_file(&mut self, trailer: &Record) {
        // The second copy of a bad trailer has nothing left to end.
        if self.open.is_none() {
            return;
        }
        let is_tenex = self.is_tenex;
        let open = self.file_of(trailer);
        if trailer.is_sound {
            open.pages_claimed = Some(open.file.describe(&trailer.data, is_tenex));
        }
        self.close(trailer.is_sound);
    }

    fn close(&mut self, has_trailer: bool) {
        let Some(open) = self.open.take() else { return };
        let OpenFile {
            mut file,
            name,
            pages_claimed,
            doubtful_pages,
            ..
        } = open;
        let found = file.page_count();
        let is_unbroken = has_trailer && !open.has_gap;
        let fault = match (doubtful_pages.first(), pages_claimed) {
            _ if name.is_none() => Some("its name is lost".into()),
            _ if open.has_bad_header => {
                Some("its header has a bad checksum, so the name may be wrong".into())
            }
            (_, Some(claimed)) if found < claimed && !is_unbroken => {
                Some(format!("the tape has only {found} of its {claimed} pages"))
            }
            (Some(page), _) => Some(format!("its page {page:o} has a bad checksum")),
            (_, None) if found > 0 => Some("its end is lost".into()),
            _ => None,
        };
        if open.has_gap && fault.is_none() {
            self.tape.damage.push(format!(
                "some of the tape's records cannot be read, after {}",
                file.name
            ));
        }
        let name =
            name.unwrap_or_else(|| Name::parse(&format!("<LOST>FILE{}", self.paths.len() + 1)));
        file.name = name.shown.clone();
        if self.tape.savesets.is_empty() {
            self.tape
                .damage
                .push("the tape's first record cannot be read".into());
            self.tape.savesets.push(Saveset::default());
        }
        self.place(
            &mut file,
            name,
            if fault.is_some() { ".damaged" } else { "" },
        );
        if let Some(fault) = fault {
            self.tape.damage.push(format!(
                "{}: {fault}; what there is of it is {}",
                file.name, file.path
            ));
        }
        self.tape
            .savesets
            .last_mut()
            .into_iter()
            .zip([file])
            .for_each(|(saveset, file)| saveset.files.push(file));
    }

    /// A second structure gets a folder of its own, and so does a file whose path another has taken.
    fn place(&mut self, file: &mut TapeFile, name: Name, ending: &str) {
        let savesets = &self.tape.savesets;
        let is_first = name.structure.is_empty()
            || name.structure
                == *self
                    .first_structure
                    .get_or_insert_with(|| name.structure.clone());
        let structure = if is_first {
            String::new()
        } else {
            name.structure + "/"
        };
        let usual = format!("{structure}{}{ending}", name.path);
        let folders = [
            String::new(),
            format!("saveset-{}/", savesets.len()),
            format!("file-{}/", self.paths.len() + 1),
        ];
        for folder in folders {
            file.path = folder + &usual;
            let Some(&(saveset, index)) = self.paths.get(&file.path) else {
                break;
            };
            let other = &savesets[saveset].files[index];
            if (other.length, other.byte_size, &other.pages)
                == (file.length, file.byte_size, &file.pages)
            {
                file.is_repeat = true;
                return;
            }
        }
        let here = savesets.len() - 1;
        self.paths
            .insert(file.path.clone(), (here, savesets[here].files.len()));
    }

    pub fn finish(mut self) -> Tape {
        self.close(false);
        let ending = match self.last {
            Some((Kind::TapeTrailer, ..)) => return self.tape,
            Some((Kind::ToNextTape, ..)) => {
                "the saveset goes on, on another reel; join the images with cat"
            }
            _ => "the tape ends without its trailer, so it may be cut short",
        };
        self.tape.damage.push(ending.into());
        self.tape
    }
}
