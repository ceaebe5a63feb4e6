//! The ways in which archives pack 36-bit words into 8-bit bytes.

use std::fmt;
use std::str::FromStr;

use byteorder::{BigEndian, ByteOrder, LittleEndian};

use super::{Directory, Kind};
use crate::{PAGE_WORDS, Word};

/// How 36-bit words lie in a host file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordFormat {
    /// Five bytes of seven bits, with bit 35 on top of the fifth. Text reads as text.
    AnsiAscii,
    /// Four bytes of eight bits, and the last four bits at the bottom of a fifth.
    CoreDump,
    /// Two words in nine bytes.
    HighDensity,
    /// Eight bytes, the least significant first.
    Data8,
}

impl WordFormat {
    pub const ALL: [Self; 4] = [
        Self::AnsiAscii,
        Self::CoreDump,
        Self::HighDensity,
        Self::Data8,
    ];

    pub const fn name(self) -> &'static str {
        match self {
            Self::AnsiAscii => "ansi-ascii",
            Self::CoreDump => "core-dump",
            Self::HighDensity => "high-density",
            Self::Data8 => "data8",
        }
    }

    /// The format in which `bytes` begin like a save file, if there is one.
    pub fn detect(bytes: &[u8]) -> Option<Self> {
        // The longest directory of a sharable file is three pages.
        let head = &bytes[..bytes.len().min(3 * PAGE_WORDS * 8)];
        let evidence = |format: Self| {
            let first = &head[..head.len().min(8)];
            if format.first_stray_byte(first).is_some() {
                return None;
            }
            let clean = format.first_stray_byte(head).is_none();
            let words = format.decode(head);
            match Kind::of(*words.first()?)? {
                // Any negative word could begin a .SAV file, so its blocks must vouch for it.
                Kind::Sav => {
                    let words = format.decode(bytes);
                    let whole = Directory::parse(&words).is_ok();
                    (clean && (whole || Directory::begins_like_sav(&words)))
                        .then_some((whole, false))
                }
                Kind::Exe | Kind::Tenex => {
                    Some((clean && Directory::unchecked(&words).is_ok(), true))
                }
            }
        };
        let candidates = Self::ALL.into_iter().rev();
        let ranked = candidates.filter_map(|format| Some((evidence(format)?, format)));
        ranked
            .max_by_key(|(evidence, _)| *evidence)
            .map(|(_, format)| format)
    }

    /// The words in a file of this many bytes. The last may be short.
    pub const fn word_count(self, bytes: usize) -> usize {
        match self {
            Self::AnsiAscii | Self::CoreDump => bytes.div_ceil(5),
            Self::HighDensity => bytes / 9 * 2 + (bytes % 9).div_ceil(5),
            Self::Data8 => bytes.div_ceil(8),
        }
    }

    /// Unpacks a file. Zeros fill a short last word.
    pub fn decode(self, bytes: &[u8]) -> Vec<Word> {
        let mut words: Vec<Word> = match self {
            Self::AnsiAscii => groups::<5>(bytes)
                .map(|b| {
                    let text = b
                        .iter()
                        .fold(0, |text, byte| text << 7 | u64::from(byte & 0o177));
                    Word::new(text << 1 | u64::from(b[4] >> 7))
                })
                .collect(),
            Self::CoreDump => groups::<5>(bytes)
                .map(|b| {
                    Word::new(u64::from(BigEndian::read_u32(&b)) << 4 | u64::from(b[4] & 0o17))
                })
                .collect(),
            Self::HighDensity => groups::<9>(bytes)
                .map(|b| BigEndian::read_uint128(&b, 9))
                .flat_map(|pair| [Word::new((pair >> 36) as u64), Word::new(pair as u64)])
                .collect(),
            Self::Data8 => groups::<8>(bytes)
                .map(|b| Word::new(LittleEndian::read_u64(&b)))
                .collect(),
        };
        words.truncate(self.word_count(bytes.len()));
        words
    }

    pub fn encode(self, words: &[Word]) -> Vec<u8> {
        let bits = words.iter().map(|word| word.bits());
        match self {
            Self::AnsiAscii => bits
                .flat_map(|w| {
                    let mut bytes = Word::new(w).to_ascii();
                    bytes[4] |= (w as u8) << 7;
                    bytes
                })
                .collect(),
            Self::CoreDump => bits
                .flat_map(|w| [w >> 28, w >> 20, w >> 12, w >> 4, w & 0o17].map(|byte| byte as u8))
                .collect(),
            Self::HighDensity => words
                .chunks(2)
                .flat_map(|pair| {
                    let second = pair.get(1).map_or(0, |word| word.bits());
                    let mut bytes = [0; 9];
                    BigEndian::write_uint128(
                        &mut bytes,
                        u128::from(pair[0].bits()) << 36 | u128::from(second),
                        9,
                    );
                    bytes.into_iter().take(if pair.len() == 2 { 9 } else { 5 })
                })
                .collect(),
            Self::Data8 => bits.flat_map(u64::to_le_bytes).collect(),
        }
    }

    /// The offset of the first byte with a bit that this format never uses.
    pub(super) fn first_stray_byte(self, bytes: &[u8]) -> Option<usize> {
        match self {
            Self::AnsiAscii => first_overlap(bytes, [0x80, 0x80, 0x80, 0x80, 0]),
            Self::CoreDump => first_overlap(bytes, [0, 0, 0, 0, 0xf0]),
            Self::HighDensity => None,
            Self::Data8 => first_overlap(bytes, [0, 0, 0, 0, 0xf0, 0xff, 0xff, 0xff]),
        }
    }
}

fn groups<const N: usize>(bytes: &[u8]) -> impl Iterator<Item = [u8; N]> {
    let (whole, rest) = bytes.as_chunks::<N>();
    let padded =
        (!rest.is_empty()).then(|| std::array::from_fn(|i| rest.get(i).copied().unwrap_or(0)));
    whole.iter().copied().chain(padded)
}

fn first_overlap<const N: usize>(bytes: &[u8], unused: [u8; N]) -> Option<usize> {
    groups::<N>(bytes).enumerate().find_map(|(index, group)| {
        (0..N)
            .find(|&i| group[i] & unused[i] != 0)
            .map(|i| index * N + i)
    })
}

impl fmt::Display for WordFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for WordFormat {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|format| format.name() == name);
        found.ok_or_else(|| {
            format!(
                "the word formats are {}",
                Self::ALL.map(Self::name).join(", ")
            )
        })
    }
}
