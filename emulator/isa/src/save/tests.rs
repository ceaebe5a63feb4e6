use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::Address;

const START: EntryVector = EntryVector {
    length: 1,
    address: Address::new(0o140),
};

fn sample() -> Core {
    let mut core = Core::default();
    for address in (0o140..0o2100)
        .chain(0o4000..0o4010)
        .chain(0o777770..=0o777777)
    {
        core.set(
            Address::new(address),
            Word::new(u64::from(address) * 0o1234_567013 + 1),
        );
    }
    core
}

fn tenex_sysout(pages_present: usize) -> Vec<Word> {
    let mut words = vec![Word::ZERO; pages_present * PAGE_WORDS];
    words[..4].copy_from_slice(&[
        Word::from_halves(0o1000, 1),
        Word::from_halves(0o520000, 1),
        START.to_word(),
        Word::from_sixbit("SYSOUT"),
    ]);
    words[5..7].copy_from_slice(&WordFormat::AnsiAscii.decode(b"<A>B.EXE"));
    words[0o43..0o46].copy_from_slice(&[
        Word::new(1),
        Word::from_halves(3, 0),
        Word::from_halves(4, 0o1001),
    ]);
    words
}

fn message(bytes: &[u8]) -> String {
    SaveFile::read(bytes, None).unwrap_err().to_string()
}

#[test]
fn each_format_packs_words_as_archives_do() {
    let words = [Word::new(0o123456_701235), Word::new(0o765432_107654)];
    let packed: [&[u8]; 4] = [
        &[0x14, 0x72, 0x77, 0x02, 0xce, 0x7d, 0x31, 0x51, 0x0f, 0x56],
        &[0x29, 0xcb, 0xb8, 0x29, 0x0d, 0xfa, 0xc6, 0x88, 0xfa, 0x0c],
        &[0x29, 0xcb, 0xb8, 0x29, 0xdf, 0xac, 0x68, 0x8f, 0xac],
        &[
            0x9d, 0x82, 0xbb, 0x9c, 0x02, 0, 0, 0, 0xac, 0x8f, 0x68, 0xac, 0x0f, 0, 0, 0,
        ],
    ];
    for (format, bytes) in WordFormat::ALL.into_iter().zip(packed) {
        assert_eq!(format.encode(&words), bytes, "{format}");
        assert_eq!(format.decode(bytes), words, "{format}");
    }
}

#[test]
fn every_kind_is_recognised_in_every_format() {
    let core = sample();
    for format in WordFormat::ALL {
        for (kind, words) in [
            (Kind::Exe, core.to_exe(START)),
            (Kind::Sav, core.to_sav(START)),
            (Kind::Tenex, tenex_sysout(8)),
        ] {
            let file = SaveFile::read(&format.encode(&words), None).unwrap();
            assert_eq!(
                (file.format, file.directory.kind, file.directory.entry),
                (format, kind, START)
            );
            assert!(
                kind == Kind::Tenex || file.core() == core,
                "{kind} in {format}"
            );
        }
    }
}

#[test]
fn a_directory_may_take_several_pages() {
    let mut core = Core::default();
    (0..0o1000).for_each(|page| core.set_page(page, &[Word::new(page.into())], page % 2 == 0));
    let bytes = WordFormat::CoreDump.encode(&core.to_exe(START));
    assert!(SaveFile::read(&bytes, None).unwrap().core() == core);
}

#[test]
#[allow(deprecated)]
fn a_sysout_names_its_parent_and_counts_its_own_pages() {
    let read = |pages| SaveFile::read(&WordFormat::AnsiAscii.encode(&tenex_sysout(pages)), None);
    let sysout = read(8).unwrap().sysout.unwrap();
    assert_eq!(
        (sysout.parent.as_str(), sysout.is_makesys),
        ("<A>B.EXE", false)
    );
    assert_eq!(sysout.runs, [0..3, 0o1001..0o1005]);
    assert_eq!(
        read(5).unwrap_err().to_string(),
        "the file is cut short: it has 5 of its 8 pages, so 3 are missing"
    );
}

#[test]
fn a_damaged_or_foreign_file_is_named_for_what_it_is() {
    let exe = WordFormat::AnsiAscii.encode(&sample().to_exe(START));
    let sav = WordFormat::AnsiAscii.encode(&sample().to_sav(START));
    let seven_bit: Vec<u8> = exe.iter().map(|byte| byte & 0o177).collect();
    let no_returns: Vec<u8> = exe.iter().copied().filter(|&byte| byte != b'\r').collect();
    for (bytes, cause) in [
        (&exe[..exe.len() - 3000], "2 are missing"),
        (&exe[..12], "inside its directory"),
        (&sav[..sav.len() - 20], "before the entry vector"),
        (&seven_bit, "lost bit 35"),
        (&no_returns, "copied as text"),
        (b"", "empty"),
        (b"TITLE HELLO\nSTART: HALTF\n", "a text file"),
        (b"\x1f\x8b\x08\0\0\0\0\0", "gzip"),
        (b"\x7fELF\x02\x01\x01\0", "ELF"),
        (&[1, 2, 3, 4, 5, 6], "no .EXE or .SAV header"),
    ] {
        assert!(
            message(bytes).contains(cause),
            "{cause}: {}",
            message(bytes)
        );
    }
}

#[test]
fn symbols_keep_their_full_names_behind_a_ddt_table() {
    let symbols = [("START", 0o140), ("A_LONG_NAME", 0o777777_000001)].map(|(name, bits)| Symbol {
        name: name.into(),
        value: Word::new(bits),
    });
    let mut core = sample();
    core.add_symbols(&symbols, 0o5000).unwrap();
    assert_eq!(core.symbols(), symbols);
    assert_eq!(
        core.get(Address::new(0o116)),
        Word::from_halves(0o777772, 0o5000)
    );
    // RADIX50 10,START
    assert_eq!(
        core.get(Address::new(0o5000)).bits(),
        0o10 << 30 | ((((29 * 40 + 30) * 40 + 11) * 40 + 28) * 40 + 30)
    );
    core.set(Address::new(0o5006), Word::ZERO);
    assert_eq!(core.symbols()[1].name, "A.LONG");
    assert_eq!(
        core.add_symbols(&symbols, 0o777770),
        Err(SaveError::NoRoomForSymbols)
    );
}

#[test]
fn a_stamp_follows_the_program_but_not_itself() {
    let mut core = sample();
    let stamp = core.stamp();
    assert_eq!((core.get(JBVER), core.stamp()), (stamp, stamp));
    core.set(Address::new(0o141), Word::ZERO);
    assert_ne!(core.stamp(), stamp);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::with_cases(2000) })]

    #[test]
    fn a_damaged_file_is_refused_or_lies_within_itself(
        format in 0..4usize,
        kind in 0..3usize,
        damage in prop::collection::vec((prop_oneof![0..12usize, 0o43..0o47usize, 0..0o1200usize], any::<u64>(), any::<u64>()), 0..4),
        keep in prop_oneof![Just(usize::MAX), 0..40_000usize],
    ) {
        let mut words = [sample().to_exe(START), sample().to_sav(START), tenex_sysout(8)][kind].clone();
        for (at, a, b) in damage {
            words[at] = words[at] ^ Word::new(a & b & b >> 20);
        }
        let mut bytes = WordFormat::ALL[format].encode(&words);
        bytes.truncate(keep);
        for forced in [None, Some(WordFormat::ALL[format]), Some(WordFormat::HighDensity)] {
            if let Ok(file) = SaveFile::read(&bytes, forced) {
                prop_assert!(file.directory.pages.iter().filter_map(|page| page.file_page).all(|page| (page as usize) < file.page_count()));
                prop_assert!(file.core().symbols().len() <= 0o200000);
            }
        }
    }
}
