//! `user.tap` was written by DUMPER on TOPS-20. The other tapes are made here, in DUMPER's formats.

use std::io::Write;

use lisp10_archive::Tape;
use lisp10_isa::Word;
use lisp10_isa::save::WordFormat;
use proptest::prelude::*;

const REAL: &[u8] = include_bytes!("user.tap");
const REAL_PATHS: [&str; 4] = [
    "user/greet.lsp.1",
    "user/greet.lsp.2",
    "user/hello.exe.1",
    "user/squares.lsp.1",
];
/// A record of the real tape, with the length before it and after it.
const FRAMED: usize = 2598;

fn paths(tape: &Tape) -> Vec<&str> {
    tape.files().map(|file| file.path.as_str()).collect()
}

fn contents(tape: &Tape) -> Vec<Vec<u8>> {
    tape.files().map(|file| file.bytes().unwrap()).collect()
}

fn real_records() -> impl Iterator<Item = &'static [u8]> {
    REAL.chunks_exact(FRAMED)
        .map(|framed| &framed[4..FRAMED - 4])
}

fn text(text: &str) -> Vec<Word> {
    WordFormat::AnsiAscii.decode(text.as_bytes())
}

#[derive(Default)]
struct Writer {
    image: Vec<u8>,
    sequence: u64,
}

impl Writer {
    fn record(&mut self, kind: i64, page: u64, data: &[Word]) -> &mut Self {
        self.sequence += 1;
        let mut words = vec![Word::ZERO; 3];
        words.extend([
            Word::new(page),
            Word::from_signed(-kind),
            Word::new(self.sequence),
        ]);
        words.extend(data);
        words.resize(518, Word::ZERO);
        words[0] = !Word::new(words.iter().map(|word| word.bits()).sum::<u64>() % Word::MASK);
        self.image.extend(WordFormat::CoreDump.encode(&words));
        self
    }

    fn saveset(&mut self) -> &mut Self {
        self.record(1, 0, &[4, 3, 0].map(Word::new))
    }

    /// Written on the second day of 1970, at a time whose right half is 20,000 octal.
    fn file(
        &mut self,
        name: &str,
        size: u64,
        length: u64,
        pages: &[(u64, Vec<Word>)],
    ) -> &mut Self {
        self.record(2, 0, &text(name));
        pages
            .iter()
            .for_each(|(number, page)| _ = self.record(0, *number, page));
        let mut descriptor = [Word::ZERO; 0o15];
        descriptor[0o11] = Word::new(size << 24 | pages.len() as u64);
        descriptor[0o12] = Word::new(length);
        descriptor[0o14] = Word::from_halves(40_588, 0o20000);
        self.record(3, 0, &descriptor)
    }

    fn note(&mut self, name: &str, note: &str) -> &mut Self {
        self.file(name, 7, note.len() as u64, &[(0, text(note))])
    }

    fn read(&mut self) -> Tape {
        Tape::read(&self.record(4, 0, &[]).image).unwrap()
    }
}

#[test]
fn every_container_and_packing_gives_the_same_files() {
    let real = Tape::read(REAL).unwrap();
    assert_eq!((paths(&real), real.damage.len()), (REAL_PATHS.into(), 0));
    assert!(String::from_utf8_lossy(&contents(&real)[1]).contains("SECOND"));

    let framed =
        |frame: &dyn Fn(&[u8]) -> Vec<u8>| real_records().flat_map(frame).collect::<Vec<u8>>();
    let tpc = |record: &[u8]| [&(record.len() as u16).to_le_bytes(), record].concat();
    let words = |record| WordFormat::CoreDump.decode(record);
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(&framed(&tpc)).unwrap();
    let seven_track = real_records()
        .flat_map(words)
        .flat_map(|word| (0..6).map(move |frame| word.field(6 * frame, 6 * frame + 5) as u8));
    for image in [
        framed(&tpc),
        gzip.finish().unwrap(),
        [&b"VOL1LABEL"[..], &framed(&<[u8]>::to_vec)].concat(),
        real_records()
            .flat_map(|record| WordFormat::HighDensity.encode(&words(record)))
            .collect(),
        seven_track.collect(),
    ] {
        let tape = Tape::read(&image).unwrap();
        assert_eq!((contents(&tape), tape.damage.len()), (contents(&real), 0));
    }
    assert!(Tape::read(b"no tape").is_none() && Tape::read(&[0; 20_000]).is_none());
}

#[test]
fn tenex_has_its_own_names_and_dates() {
    let tenex = Writer::default()
        .record(1, 0, &text("Weekly"))
        .note("<LISP>INIT.LISP;47;P775252;A1", "x\r\n")
        .read();
    assert_eq!(
        (tenex.savesets[0].name.as_str(), paths(&tenex)),
        ("Weekly", vec!["lisp/init.lisp.47"])
    );
    let tops20 = Writer::default()
        .saveset()
        .note("PS:<A.B>C..2;P777700", "x\r\n")
        .read();
    assert_eq!(paths(&tops20), ["a/b/c..2"]);
    let seconds = |tape: &Tape| tape.files().next().unwrap().written.unwrap().as_secs() - 86_400;
    assert_eq!((seconds(&tenex), seconds(&tops20)), (0o20000, 2700));
}

#[test]
fn files_of_one_name_are_all_kept_unless_they_are_the_same() {
    let tape = Writer::default()
        .saveset()
        .note("PS:<A>B.C.1", "old\r\n")
        .note("PS:<A>D.E.1", "same\r\n")
        .saveset()
        .note("PS:<A>B.C.1", "new\r\n")
        .note("PS:<A>D.E.1", "same\r\n")
        .note("SRC:<A>B.C.1", "other\r\n")
        .read();
    assert_eq!(
        paths(&tape),
        ["a/b.c.1", "a/d.e.1", "saveset-2/a/b.c.1", "src/a/b.c.1"]
    );
    assert_eq!(contents(&tape)[2], b"new\n");
}

#[test]
fn a_hole_is_zeros_and_text_in_words_is_text() {
    let tape = Writer::default()
        .saveset()
        .file(
            "HOLES.BIN.1",
            36,
            1025,
            &[(0, vec![Word::ONES]), (2, vec![Word::ONES])],
        )
        .file("WORDS.TXT.1", 36, 2, &[(0, text("hello\r\n"))])
        .file("VAST.BIN.1", 36, 0, &[(0o777777, vec![Word::ONES])])
        .read();
    let bytes: Vec<_> = tape.files().map(|file| file.bytes()).collect();
    let words = WordFormat::AnsiAscii.decode(bytes[0].as_ref().unwrap());
    assert_eq!(
        [words[0], words[512], words[1024]],
        [Word::ONES, Word::ZERO, Word::ONES]
    );
    assert_eq!(bytes[1], Ok(b"hello\n".into()));
    assert!(bytes[2].as_ref().unwrap_err().contains("16000 pages") && tape.damage.is_empty());
}

#[test]
fn a_file_goes_on_across_reels() {
    let mut writer = Writer::default();
    writer
        .saveset()
        .record(2, 0, &text("A.B.1"))
        .record(0, 0, &text("one"))
        .record(8, 0, &[]);
    assert!(Tape::read(&writer.image).unwrap().damage[1].contains("another reel"));
    let tape = writer
        .record(6, 0, &[])
        .file("A.B.1", 36, 513, &[(1, text("two"))])
        .read();
    assert_eq!(
        (paths(&tape), tape.files().next().unwrap().page_count()),
        (vec!["a.b.1"], 2)
    );
}

#[test]
fn damage_is_named_and_spares_the_other_files() {
    let without = |records: std::ops::Range<usize>| {
        [
            &REAL[..records.start * FRAMED],
            &REAL[records.end * FRAMED..],
        ]
        .concat()
    };
    let mut flipped = REAL.to_vec();
    flipped[8 * FRAMED + 100] ^= 1;
    let mut short = REAL.to_vec();
    short.drain(8 * FRAMED + 1000..8 * FRAMED + 1777);
    for (image, whole, message) in [
        (
            REAL[..13 * FRAMED + 99].to_vec(),
            3,
            "SQUARES.LSP.1: the tape has only 1 of its 3 pages",
        ),
        (flipped, 3, "HELLO.EXE.1: its page 0 has a bad checksum"),
        (short, 3, "HELLO.EXE.1: its page 0 has a bad checksum"),
        (
            without(9..10),
            3,
            "HELLO.EXE.1: the tape has only 1 of its 2 pages",
        ),
        (
            without(4..7),
            3,
            "3 of the tape's records cannot be read, after PS:<USER>GREET.LSP.1",
        ),
        (without(6..8), 3, "its name is lost"),
        (without(0..1), 4, "first record"),
    ] {
        let tape = Tape::read(&image).unwrap();
        assert!(
            tape.damage.iter().any(|line| line.contains(message)),
            "{message}: {:?}",
            tape.damage
        );
        assert_eq!(
            paths(&tape)
                .iter()
                .filter(|path| REAL_PATHS.contains(path))
                .count(),
            whole,
            "{message}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_name_leads_outside(name in "[A/\\\\.:<>;1\\x16\\x1b]{0,24}") {
        let tape = Writer::default().saveset().note("PS:<A>B.C.1", "").note(&name, "x").read();
        for part in paths(&tape).iter().flat_map(|path| path.split('/')) {
            prop_assert!(!part.is_empty() && !part.starts_with('.') && !part.contains(['\\', ':', '\x1b']));
        }
    }

    #[test]
    fn a_file_that_is_called_whole_is_whole(at in 0..REAL.len(), byte: u8, lost in prop_oneof![Just(0), 0..9000usize]) {
        let mut image = REAL.to_vec();
        image[at] ^= byte;
        image.drain(at..(at + lost).min(REAL.len()));
        let right = contents(&Tape::read(REAL).unwrap());
        let tape = Tape::read(&image).unwrap();
        let mut whole = 0;
        for file in tape.files().filter(|file| !file.path.ends_with(".damaged")) {
            let index = REAL_PATHS.iter().position(|path| *path == file.path).unwrap();
            prop_assert_eq!(&file.bytes().unwrap(), &right[index]);
            whole += 1;
        }
        prop_assert!(whole == REAL_PATHS.len() || !tape.damage.is_empty());
    }
}
