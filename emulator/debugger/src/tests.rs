//! The history against the real machine, and the explanation of every opcode.

use lisp10_isa::save::{Core, EntryVector, WordFormat};
use lisp10_isa::{Address, Instruction, Operation, PAGES, Word};
use lisp10_monitor::{ConsoleKind, Job, MemoryConsole, Options};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ratatui::Terminal;
use ratatui::backend::TestBackend;

use crate::engine::{Engine, Stop};
use crate::goal::Goal;
use crate::memory::Memory;
use crate::reads::reads;
use crate::{Debugger, GuestTerminal, Key, Symbols, command};

const START: Address = Address::new(0o1000);

fn assemble(source: &str) -> lisp10_asm::Program {
    lisp10_asm::assemble(
        &[lisp10_asm::Source::new("test.mac", source.as_bytes())],
        &Default::default(),
    )
    .unwrap()
}

fn job_of(core: &Core) -> (Job, GuestTerminal) {
    let terminal = GuestTerminal::new(Box::new(MemoryConsole::new(ConsoleKind::Pipe)));
    let mut job = Job::new(Options::default(), Box::new(terminal.clone())).unwrap();
    job.load_bytes(
        "TEST.EXE",
        WordFormat::AnsiAscii.encode(&core.to_exe(EntryVector::starting_at(START))),
    )
    .unwrap();
    (job, terminal)
}

fn with_engine<T>(core: &Core, symbols: &Symbols, test: impl FnOnce(&mut Engine) -> T) -> T {
    let (job, terminal) = job_of(core);
    let mut engine = Engine::new(job, symbols.clone(), terminal);
    engine.attach();
    test(&mut engine)
}

fn go(engine: &mut Engine, mut goal: Goal) -> Stop {
    engine.advance(&mut goal, usize::MAX).unwrap()
}

/// Every word, then the PC word.
fn snapshot(memory: &dyn Memory, pc_word: Word) -> Vec<Word> {
    (0..PAGES.pow(2) as u32)
        .map(|address| memory.word(Address::new(address)))
        .chain([pc_word])
        .collect()
}

fn shown(engine: &Engine) -> Vec<Word> {
    snapshot(&engine.history, engine.history.pc_word())
}

fn real(engine: &Engine) -> Vec<Word> {
    snapshot(engine.job(), engine.job().cpu().pc_word())
}

/// Any instruction that neither traps nor jumps away, on data in the accumulators and two other pages.
fn straight_instruction() -> impl Strategy<Value = Word> {
    use Operation::*;
    let opcode = (0o105..0o700u32).prop_filter("leaves the program", |&opcode| {
        !matches!(
            Operation::of(opcode),
            MonitorUuo
                | Privileged
                | Extend
                | Xct
                | Jrst
                | Jfcl
                | Jffo
                | Aobj
                | Jump
                | Aoj
                | Soj
                | Pushj
                | Popj
                | Jsr
                | Jsp
                | Jsa
                | Jra
        )
    });
    let address = prop_oneof![0..0o20u32, 0o2770..0o3010u32];
    (opcode, 0..0o20usize, address)
        .prop_map(|(opcode, ac, y)| Instruction::new(opcode, ac, false, 0, Address::new(y)).0)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::with_cases(60) })]

    #[test]
    fn steps_and_as_many_back_restore_every_word(
        code in prop::collection::vec(straight_instruction(), 200),
        data in prop::collection::vec(any::<u64>(), 0o20),
        steps in 1..200u64,
    ) {
        let mut core = Core::default();
        (START.bits()..).zip(code).for_each(|(address, word)| core.set(Address::new(address), word));
        (0o2770..).zip(data).for_each(|(address, bits)| core.set(Address::new(address), Word::new(bits)));
        with_engine(&core, &Symbols::default(), |engine| {
            let first = real(engine);
            go(engine, Goal::Steps(steps));
            let last = real(engine);
            prop_assert!(first != last && shown(engine) == last);
            go(engine, Goal::Back(steps));
            prop_assert!(shown(engine) == first);
            go(engine, Goal::Steps(steps));
            prop_assert!(shown(engine) == last && real(engine) == last);
            Ok(())
        })?;
    }

    /// Changing a word that an instruction is said not to read changes nothing else that it does.
    #[test]
    fn what_an_instruction_does_depends_only_on_what_it_reads(
        instruction in straight_instruction(),
        data in prop::collection::vec(any::<u64>(), 0o41),
    ) {
        let words: Vec<_> = (0..0o20).chain(0o2770..0o3010).map(Address::new).collect();
        let mut core = Core::default();
        core.set(START, instruction);
        with_engine(&core, &Symbols::default(), |engine| {
            let setting: Vec<_> = words.iter().copied().zip(data.iter().map(|&bits| Word::new(bits))).collect();
            engine.deposit(&setting).unwrap();
            let unread: Vec<_> = setting.iter().filter(|&&(word, _)| !reads(&engine.history, START, word)).collect();
            let mut outcome = |change: Word| {
                let changed: Vec<_> = unread.iter().map(|&&(word, old)| (word, old ^ change)).collect();
                engine.jump(None).unwrap();
                engine.deposit(&[setting.clone(), changed].concat()).unwrap();
                let before: Vec<_> = words.iter().map(|&word| engine.history.word(word)).collect();
                go(engine, Goal::Steps(1));
                let after = words.iter().zip(before).map(|(&word, old)| (engine.history.word(word), old));
                (engine.pc(), after.collect::<Vec<_>>())
            };
            let (first, second) = (outcome(Word::ZERO), outcome(Word::new(data[0o40])));
            prop_assert_eq!(first.0, second.0);
            for ((one, was_one), (other, was_other)) in first.1.into_iter().zip(second.1) {
                prop_assert!(one == other || one == was_one && other == was_other);
            }
            Ok(())
        })?;
    }

    #[test]
    fn no_command_or_key_panics(words in prop::collection::vec(
        prop_oneof![
            prop::sample::select(command::names().map(String::from).collect::<Vec<_>>()),
            "if|value|all|GO|test.mac:[0-9]",
            "[-+./$,<>@()=0-9A-Z←]{0,4}",
            "[0-7]{5,24}",
        ],
        1..5,
    ), places in prop::collection::vec((0..140u16, 0..50u16), 4)) {
        let program = assemble("LOC 1000\nGO: AOJA 1,GO\nEND GO");
        let (job, terminal) = job_of(&program.core());
        let mut debugger = Debugger::new(job, Symbols::from_program(&program), terminal);
        debugger.attach();
        let mut screen = Terminal::new(TestBackend::new(places[0].0 + 60, places[0].1 + 15)).unwrap();
        for line in [words.join(" "), words.concat()] {
            let typed = [':'].into_iter().chain(line.chars()).map(Key::Char);
            let editing = [Key::Left, Key::Tab, Key::Up, Key::Down, Key::Enter];
            let mouse = places.iter().flat_map(|&(column, row)| [Key::WheelDown { column, row }, Key::Click { column, row }]);
            for key in typed.chain(editing).chain(mouse) {
                debugger.input(key);
                debugger.proceed();
                if !matches!(key, Key::Char(_)) {
                    let picture = screen.draw(|frame| debugger.draw(frame)).unwrap();
                    prop_assert!(picture.buffer.content.iter().any(|cell| cell.symbol() != " "));
                }
            }
            debugger.command(&line);
        }
    }
}

#[test]
fn the_history_holds_a_million_steps_and_the_monitors_changes() {
    let program = assemble(
        "SEARCH MONSYM\nLOC 1000
        GO:   HRROI 1,20000\nMOVEI 2,12345\nMOVEI 3,10\nNOUT\nHALT
              SETO 1,\nMOVE 2,[.FHSLF,,20]\nSETZ 3,\nPMAP
        LOOP: AOS 5,5000\nJRST LOOP\nEND GO",
    );
    with_engine(&program.core(), &Symbols::default(), |engine| {
        let first = real(engine);
        go(engine, Goal::Steps(4));
        let with_text = real(engine);
        assert_eq!(&with_text[0o20000].to_ascii(), b"12345");
        go(engine, Goal::Steps(1_000_000));
        assert!(shown(engine) == real(engine) && !engine.history.page_exists(0o20));
        go(engine, Goal::Back(1_000_000));
        assert!(shown(engine) == with_text && engine.history.page_exists(0o20));
        assert!(matches!(go(engine, Goal::Back(5)), Stop::OldestStep));
        assert!(shown(engine) == first);
    });
}

#[test]
fn instructions_are_explained_with_their_operands() {
    const SETTING: &str = "A=1\nB=2\nP=17\nLOC 1000\nGO: DMOVE A,[EXP 5,-3]\nMOVE P,[-5,,X]\nHERE: 0\nX: 12,,34\nPTR: POINT 9,X,8\nEND GO";
    let program = assemble(SETTING);
    with_engine(
        &program.core(),
        &Symbols::from_program(&program),
        |engine| {
            go(engine, Goal::Steps(2));
            let mut explain = |word| {
                engine.deposit(&[(engine.pc(), word)]).unwrap();
                engine.view().explain(engine.pc())
            };
            let options = lisp10_asm::Options {
                defines: Symbols::from_program(&program).values().collect(),
                ..Default::default()
            };
            for (instruction, sentence) in [
                ("MOVNM A,X", "Copy A (5) to word X, negated."),
                (
                    "HLRZ A,(P)",
                    "Copy the left half of word X (12,,34) to the right half of A; zero the left.",
                ),
                (
                    "HRLI B,7",
                    "Copy the number 7 to the left half of B; keep the right.",
                ),
                ("CAMGE A,B", "Skip if A (5) >= B (-3): yes."),
                ("CAIN A,5", "Skip if A (5) is not 5: no."),
                ("AOJL B,GO", "Add 1 to B (-3); jump to GO if it < 0: yes."),
                (
                    "SKIPA B,X",
                    "Copy word X (12,,34) to B; skip the next instruction.",
                ),
                (
                    "TRZE A,4",
                    "Clear the bits 4 of A (5); skip if they were all 0: no.",
                ),
                (
                    "TLNN B,1",
                    "Skip if the bits 1,,0 of B (-3) are not all 0: yes.",
                ),
                (
                    "ANDCMB A,X",
                    "Set A and word X to A (5) AND NOT word X (12,,34).",
                ),
                (
                    "IDIVI A,2",
                    "Divide A (5) by the number 2; quotient to A, remainder to B.",
                ),
                ("LSH A,-2", "Shift A (5) right by a bit count of 2."),
                (
                    "ILDB A,PTR",
                    "Advance the pointer in word PTR; copy the 9-bit byte ending at bit 17 of word X, which is 12, to A.",
                ),
                (
                    "PUSHJ P,GO",
                    "Call GO, pushing the return address on the stack P.",
                ),
                (
                    "JSYS 76",
                    "Make the monitor call PSOUT, with 5; -3; 0 in accumulators 1 to 3.",
                ),
                (
                    "MOVE A,@HERE",
                    "Follow a chain of indirect words that seems to have no end.",
                ),
            ] {
                assert_eq!(
                    explain(lisp10_asm::assemble_word(instruction, START, &options).unwrap()),
                    sentence
                );
            }
            for (opcode, ac) in (0..0o1000).flat_map(|opcode| (0..0o20).map(move |ac| (opcode, ac)))
            {
                let sentence = explain(Instruction::new(opcode, ac, false, 0, START).0);
                assert!(
                    sentence.starts_with(char::is_uppercase) && sentence.contains(' '),
                    "{opcode:o} {ac:o}: {sentence}"
                );
            }
        },
    );
}

#[test]
fn a_long_division_reads_all_of_its_dividend() {
    let program = assemble("LOC 1000\nGO: DDIV 2,100\nFDVL 2,100\nEND GO");
    with_engine(&program.core(), &Symbols::default(), |engine| {
        let read_by = |pc| -> Vec<u32> {
            (0..0o200)
                .filter(|&word| reads(&engine.history, pc, Address::new(word)))
                .collect()
        };
        assert_eq!(read_by(START), [2, 3, 4, 5, 0o100, 0o101]);
        assert_eq!(read_by(START.next()), [2, 3, 0o100]);
    });
}
