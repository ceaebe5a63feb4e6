//! Any sequence of calls, with any arguments, ends in good order and stays inside its mounts.
//!
//! `PROPTEST_CASES=20000` makes a long run of it.

use lisp10_isa::jsys::{self, *};
use lisp10_isa::{Address, Word};
use lisp10_monitor::{Event, Job, MemoryConsole, Mount, Options};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::harness::{Place, assemble, save_file};

const CALL: Address = Address::new(0o5000);
const NAME: Address = Address::new(0o6000);
const BLOCK: Address = Address::new(0o7000);
const ERJMP_TO_ITSELF: Word = Word::from_halves(0o320700, CALL.bits() + 1);

#[derive(Clone, Debug)]
struct Call {
    number: u32,
    arguments: [u64; 4],
    name: String,
    block: Vec<u64>,
}

/// Halves that mean something to some call are far likelier than others.
fn half() -> impl Strategy<Value = u64> {
    let meaningful = [
        0o100, 0o101, 0o377777, 0o400000, 0o400001, 0o400002, 0o777777, 0o777774, 0o777000,
        0o440700, 0o444400, 0o160000, 0o560400, 0o300000, 0o6000, 0o7000,
    ];
    prop_oneof![5 => 0..8u64, 4 => select(meaningful.to_vec()), 1 => 0..0o1000u64, 1 => 0..1u64 << 18]
}

fn word() -> impl Strategy<Value = u64> + use<> {
    let left = prop_oneof![Just(0), half()];
    prop_oneof![8 => (left, half()).prop_map(|(left, right)| left << 18 | right), 1 => Just(Word::MASK), 1 => Just(0o777777_006000)]
}

fn name() -> impl Strategy<Value = String> {
    let pieces = [
        "A",
        "A",
        "B.TXT",
        "KEPT",
        "SECRET",
        "LINK",
        "<RO>",
        "RO:",
        "<.RO>",
        "<.UP>",
        "<*>",
        "<LISP>",
        "*",
        ".",
        "..",
        "\x16.",
        "\x16/",
        "/",
        "\\",
        ";T",
        ".2",
        "\x1b",
        " ",
        "1E9",
        "1-JAN-85 1:00",
        "\x1eU+002F\x1e",
    ];
    prop::collection::vec(select(pieces.to_vec()), 1..4).prop_map(|pieces| pieces.concat())
}

fn call() -> impl Strategy<Value = Call> {
    // These two would only end the case.
    let any_number = select(
        jsys::CALLS
            .iter()
            .map(|call| call.1)
            .filter(|number| ![HALTF, LGOUT].contains(number))
            .collect::<Vec<_>>(),
    );
    let busy = [
        BIN, BOUT, SIN, SOUT, ROUT, PMAP, SPACS, CFORK, KFORK, SFORK, CLOSF, DELF, RNAMF, CHFDB,
        SFBSZ, SFPTR, GET, SSAVE, GNJFN, JFNS, TEXTI, RDTTY,
    ];
    let anything = (
        prop_oneof![any_number, select(busy.to_vec())],
        [word(), word(), word(), word()],
    );
    let get_jfn = select(vec![0o400001, 0o100001, 0o000001, 0o100101])
        .prop_map(|flags: u64| (GTJFN, [flags << 18, 0o777777_006000, 0, 0]));
    let open = (1..6u64, 0..37u64, 1..16u64)
        .prop_map(|(jfn, size, access)| (OPENF, [jfn, size << 30 | access << 13, 0, 0]));
    let block = prop::collection::vec(word(), 10);
    (
        prop_oneof![6 => anything, 1 => get_jfn, 1 => open],
        name(),
        block,
    )
        .prop_map(|((number, arguments), name, block)| Call {
            number,
            arguments,
            name,
            block,
        })
}

/// Whether the job ran it, which it does not once it has ended.
fn make(job: &mut Job, call: &Call) -> bool {
    let characters = call.name.as_bytes().chunks(5).chain([&[][..]]);
    let text = characters.map(|chunk| {
        (0..).zip(chunk).fold(0, |word, (index, &byte)| {
            word | u64::from(byte) << (29 - 7 * index)
        })
    });
    let code = [
        Word::from_halves(0o104000, call.number).bits(),
        ERJMP_TO_ITSELF.bits(),
        0,
    ];
    for (first, words) in [
        (NAME, text.collect()),
        (BLOCK, call.block.clone()),
        (CALL, code.to_vec()),
        (Address::new(1), call.arguments.to_vec()),
    ] {
        (0..)
            .zip(words)
            .for_each(|(index, word)| job.poke(first.offset(index), Word::new(word)));
    }
    job.cpu_mut().set_pc(CALL);
    job.run(1) == Event::Paused
}

#[test]
fn random_calls_do_no_harm() {
    let program = save_file(&assemble(""));
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() {
        Config::default().cases
    } else {
        100
    };
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(10),
        failure_persistence: None,
        ..Config::default()
    };
    let made = std::cell::Cell::new(0);
    proptest!(config, |(calls in prop::collection::vec(call(), 1..120))| {
        let place = Place::new();
        place.write("secret", "outside").write("home/a", "text\n").write("home/ro/kept", "kept");
        #[cfg(unix)]
        for (link, target) in [("home/link", "../secret"), ("home/up", "..")] {
            std::os::unix::fs::symlink(target, place.path(link)).unwrap();
        }
        let mounts = vec![Mount { name: "RO".into(), path: place.path("home/ro"), read_only: true }];
        let options = Options { connected: place.path("home"), mounts, ..place.options() };
        let console = MemoryConsole::piped("12 A\x7f\x17B.TXT\x12\x1b\n".repeat(200));
        let mut job = Job::new(options, Box::new(console.clone())).unwrap();
        job.load_bytes("TEST.EXE", program.clone()).unwrap();
        made.set(made.get() + calls.iter().take_while(|call| make(&mut job, call)).count());

        prop_assert!(!console.take_output().windows(7).any(|text| text == b"outside"));
        prop_assert_eq!(place.files(), ["secret=outside"]);
        prop_assert_eq!(place.files_in("home/ro"), ["kept=kept"]);
    });
    println!("{} calls in {cases} jobs", made.get());
    assert!(made.get() > 20 * cases as usize, "most jobs end too soon");
}
