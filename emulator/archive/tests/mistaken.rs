//! Files that are no save file, and sysouts in search of their parents.

use lisp10_archive::{Sysout, read_save_file};
use lisp10_isa::Word;
use lisp10_isa::save::WordFormat;

/// An image of eight pages, filled with something like machine code.
fn image(tag: &str, date: u64, parent: &str) -> Vec<u8> {
    let noise =
        (0..8 * 512).map(|index: u64| Word::new(index.pow(3).wrapping_mul(0o1234_5670_1235) >> 3));
    let mut words: Vec<Word> = noise.collect();
    words[..512].fill(Word::ZERO);
    let directory = [(0o1000, 1), (0o520000, 1), (1, 0o140)]
        .map(|(left, right)| Word::from_halves(left, right));
    let header = [
        &directory[..],
        &[Word::from_sixbit(tag), Word::new(date)],
        &WordFormat::AnsiAscii.decode(parent.as_bytes()),
    ]
    .concat();
    words[..header.len()].copy_from_slice(&header);
    words[0o43..0o45].copy_from_slice(&[Word::new(1), Word::from_halves(7, 0)]);
    words[600] = WordFormat::AnsiAscii.decode(b"a\r\nb")[0];
    WordFormat::AnsiAscii.encode(&words)
}

fn header(bytes: &[u8]) -> Result<Option<Sysout>, String> {
    read_save_file(bytes, None)
        .and_then(|file| Sysout::of(&file))
        .map_err(|error| error.to_string())
}

#[test]
fn a_file_is_named_for_what_it_is() {
    let good = image("MAKSYS", 1, "<LISP>BOOT.SAV");
    let changed = |from: &[u8], to: &[u8]| {
        let (mut rest, mut bytes) = (&good[..], Vec::new());
        while let Some(&first) = rest.first() {
            let found = rest.starts_with(from);
            bytes.extend(if found { to.to_vec() } else { vec![first] });
            rest = &rest[if found { from.len() } else { 1 }..];
        }
        bytes
    };
    let mut medley = vec![0; 2048];
    medley[542..544].copy_from_slice(&[0x15, 0xe3]);
    for (bytes, cause) in [
        (changed(b"\n", b"\r\n"), "line-end conversion"),
        (changed(b"\r\n", b"\n"), "line-end conversion"),
        (changed(b"\r", b""), "line-end conversion"),
        (changed(b"\r", b"\n"), "line-end conversion"),
        (changed(b"\n", b"\r"), "line-end conversion"),
        (medley, "Interlisp-D"),
        (include_bytes!("user.tap").to_vec(), "lisp10 extract"),
        (good[..good.len() - 2560].to_vec(), "cut short"),
    ] {
        let message = header(&bytes).unwrap_err();
        assert!(message.contains(cause), "{cause}: {message}");
    }
}

#[test]
fn a_short_file_that_happens_to_lack_a_line_end_byte_is_only_cut_short() {
    let mut words = WordFormat::AnsiAscii.decode(&image("MAKSYS", 1, "<LISP>BOOT.SAV"));
    words.truncate(600);
    for byte in [b'\r', b'\n'] {
        words[512..].fill(Word::new(0o777_000_000_000 | u64::from(byte) << 12));
        for format in WordFormat::ALL {
            let message = header(&format.encode(&words)).unwrap_err();
            assert!(message.contains("cut short"), "{message}");
        }
    }
}

#[test]
fn a_parent_is_known_by_its_date_whatever_its_name() {
    let sysout = header(&image("SYSOUT", 2, "<OLD>LISP.EXE.9"))
        .unwrap()
        .unwrap();
    let [right, wrong] = [2, 3].map(|date| image("MAKSYS", date, "<LISP>BOOT.SAV"));
    let needs = |files: &[(&str, &[u8])]| {
        sysout
            .needs(files)
            .map(|found| found.len())
            .map_err(|error| error.to_string())
    };
    let boot = ("boot.sav.3", &b"boot"[..]);
    assert_eq!(
        needs(&[("lisp.exe.10", &wrong), ("lisp.exe.2", &right), boot]),
        Ok(2)
    );
    assert_eq!(needs(&[("renamed.sav", &right), boot]), Ok(2));
    for (files, cause) in [
        (
            &[("lisp.exe.9", &wrong[..]), boot][..],
            "lisp.exe.9 will not do: it is a system of another date",
        ),
        (&[("lisp.exe", &right[..5120])], "cut short"),
        (&[("lisp.exe", &right)], "<LISP>BOOT.SAV, its bootstrap"),
        (&[], "--mount OLD=DIR:ro"),
    ] {
        let message = needs(files).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}
