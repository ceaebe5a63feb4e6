//! Finding DUMPER's records in a tape image.
//!
//! A record is a header of six words and a page. It has a checksum and a sequence number, and so can be known without
//! the lengths and marks that an image puts around it. That reads SIMH's format, TPC and their relatives alike, with
//! any blocking and any labels, and finds the way again after damage.

use lisp10_isa::save::WordFormat;
use lisp10_isa::{PAGE_WORDS, Word};

const HEADER_WORDS: usize = 6;
const WORDS: usize = HEADER_WORDS + PAGE_WORDS;

const CHECKSUM: usize = 0;
const FLAGS: usize = 1;
const PAGE: usize = 3;
const TYPE: usize = 4;
const SEQUENCE: usize = 5;

/// The flags of a record that was written without a checksum.
const UNCHECKED: Word = Word::from_halves(0o570000, 0);
/// After this many headers that prove to be none, the rest of the image is taken for noise.
const MOST_FALSE_STARTS: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Page,
    Saveset,
    FileHeader,
    FileTrailer,
    TapeTrailer,
    Directory,
    ContinuedSaveset,
    Filler,
    ToNextTape,
}

/// In the order of their numbers.
#[rustfmt::skip]
const KINDS: [Kind; 9] = [
    Kind::Page, Kind::Saveset, Kind::FileHeader, Kind::FileTrailer, Kind::TapeTrailer,
    Kind::Directory, Kind::ContinuedSaveset, Kind::Filler, Kind::ToNextTape,
];

pub(super) struct Record {
    pub kind: Kind,
    pub sequence: u32,
    /// Old tapes have 0 for every file.
    pub file: u32,
    pub page: u32,
    /// In a trailer: the file goes on, on the next reel.
    pub is_continued: bool,
    pub is_sound: bool,
    pub data: Vec<Word>,
}

/// How the drive cut a word into frames.
#[derive(Clone, Copy)]
enum Packing {
    NineTrack(WordFormat),
    SevenTrack,
}

impl Packing {
    const ALL: [Packing; 3] = [
        Packing::NineTrack(WordFormat::CoreDump),
        Packing::NineTrack(WordFormat::HighDensity),
        Packing::SevenTrack,
    ];

    /// For an even number of words.
    fn bytes(self, words: usize) -> usize {
        match self {
            Packing::NineTrack(WordFormat::HighDensity) => words / 2 * 9,
            Packing::NineTrack(_) => words * 5,
            Packing::SevenTrack => words * 6,
        }
    }

    fn decode(self, bytes: &[u8], words: usize) -> Option<Vec<Word>> {
        let bytes = bytes.get(..self.bytes(words))?;
        let of_frames = |frames: &[u8]| {
            frames
                .iter()
                .fold(0, |bits, frame| bits << 6 | u64::from(frame & 0o77))
        };
        Some(match self {
            Packing::NineTrack(format) => format.decode(bytes),
            Packing::SevenTrack => bytes.chunks(6).map(of_frames).map(Word::new).collect(),
        })
    }

    /// A quick test: the type begins with all zeros or all ones, and the sequence number ends in something.
    fn may_begin(self, bytes: &[u8]) -> bool {
        let ones = if matches!(self, Packing::SevenTrack) {
            0o77
        } else {
            0xff
        };
        let last_words = bytes.get(self.bytes(TYPE)..self.bytes(HEADER_WORDS));
        last_words.is_some_and(|bytes| {
            let lead = [bytes[0] & ones, bytes[1] & ones, bytes[2] & ones];
            (lead == [0; 3] || lead == [ones; 3])
                && bytes[bytes.len() - 4..].iter().any(|byte| byte & ones != 0)
        })
    }
}

/// The sum with its carries brought round is zero. Some tapes have instead a sum that rotates at each word.
fn has_good_sum(words: &[Word]) -> bool {
    let total: u64 = words.iter().map(|word| word.bits()).sum();
    let rotating = words[CHECKSUM + 1..].iter().fold(0, |sum: u64, word| {
        ((sum << 1 | sum >> 35) + word.bits()) & Word::MASK
    });
    total.is_multiple_of(Word::MASK) || words[CHECKSUM] == !Word::new(rotating)
}

pub(super) struct Records<'a> {
    image: &'a [u8],
    at: usize,
    /// Known once a record has proved it.
    packing: Option<Packing>,
    last_sequence: u32,
    false_starts: usize,
}

impl<'a> Records<'a> {
    pub fn new(image: &'a [u8]) -> Self {
        Records {
            image,
            at: 0,
            packing: None,
            last_sequence: 0,
            false_starts: 0,
        }
    }

    fn record_here(&mut self, packing: Packing) -> Option<Record> {
        let bytes = Some(&self.image[self.at..]).filter(|bytes| packing.may_begin(bytes))?;
        let header = packing.decode(bytes, HEADER_WORDS)?;
        let kind = *KINDS.get(usize::try_from(header[TYPE].wrapping_neg().bits()).ok()?)?;
        let sequence = u32::try_from(header[SEQUENCE].bits())
            .ok()
            .filter(|number| (1..1 << 22).contains(number))?;
        let mut words = packing.decode(bytes, WORDS)?;
        // Programs have stretches of zeros and ones that add up well by chance. A real checksum is neither.
        let has_checksum = ![Word::ZERO, Word::ONES].contains(&header[CHECKSUM]);
        let is_sound = header[FLAGS] == UNCHECKED || has_checksum && has_good_sum(&words);
        // Nor does a page alone prove that this is a tape.
        if self.packing.is_none() && kind == Kind::Page {
            return None;
        }
        if !is_sound {
            self.false_starts += 1;
            let is_due = self.packing.is_some()
                && sequence == self.last_sequence + 1
                && header[FLAGS].right() == 0;
            is_due.then_some(())?;
        }
        Some(Record {
            kind,
            sequence,
            file: header[PAGE].field(2, 17) as u32,
            page: header[PAGE].right(),
            is_continued: header[PAGE].is_negative(),
            is_sound: is_sound && !self.is_marked_bad(packing),
            data: words.split_off(HEADER_WORDS),
        })
    }

    /// SIMH sets the top bit of the length before a record that the drive could not read well.
    fn is_marked_bad(&self, packing: Packing) -> bool {
        self.image[..self.at].last_chunk().is_some_and(|&before| {
            let length = u32::from_le_bytes(before);
            length >> 24 == 0x80
                && (length as usize & 0xff_ffff).is_multiple_of(packing.bytes(WORDS))
        })
    }
}

impl Iterator for Records<'_> {
    type Item = Record;

    fn next(&mut self) -> Option<Record> {
        while self.at < self.image.len() && self.false_starts < MOST_FALSE_STARTS {
            let known = self.packing.map(|packing| [packing]);
            for &packing in known.as_ref().map_or(&Packing::ALL[..], |one| one) {
                if let Some(record) = self.record_here(packing) {
                    // A bad record may be short, with the next one beginning inside its place.
                    self.at += packing.bytes(if record.is_sound { WORDS } else { HEADER_WORDS });
                    (self.packing, self.last_sequence) = (Some(packing), record.sequence);
                    return Some(record);
                }
            }
            self.at += 1;
        }
        None
    }
}
