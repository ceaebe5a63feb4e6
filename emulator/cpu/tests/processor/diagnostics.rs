//! DEC's instruction diagnostics, run in user mode. They are read from `klad/` in the directory that
//! `LISP10_ORIGINALS` names.
//!
//! The later ones call DEC's subroutine package, through a link at 27777 and through LUUOs, to
//! size memory, print and report errors. This harness stands in for that package and for the monitor.

use lisp10_cpu::{Cpu, Frame, Stop};
use lisp10_isa::{Address, Instruction, PAGES, Word, disassemble};

// Words at fixed places in every diagnostic.
const BEGIN: Address = Address::new(0o30000);
const START: Address = Address::new(0o30001);
const SBINIT: Address = Address::new(0o30011);
const USER: Address = Address::new(0o30037);
const KLFLG: Address = Address::new(0o30041);
const MONTEN: Address = Address::new(0o30044);
const BEGEND: Address = Address::new(0o30057);
/// The first free address, and a table whose second word is the end of memory.
const MEMLOW: Address = Address::new(0o30145);
const MEMSIZ: Address = Address::new(0o30146);

const MOST_INSTRUCTIONS: u64 = 300_000_000;
const UUO: Address = Address::new(0o40);
/// Points at TOPS-10's block for intercepting illegal instructions: the new PC, a word, the old PC.
const JBINT: Address = Address::new(0o134);

// The package's LUUOs that are not error reports, and TOPS-10's calls, none of which needs an answer.
const REPEAT: u32 = 0o34;
const ERROR_LOOP: u32 = 0o35;
const PACKAGE: u32 = 0o37;
const CALL: u32 = 0o40;
const CALLI: u32 = 0o47;
const TTCALL: u32 = 0o51;
const SWITCH: Word = Word::new(0o037400_000002);
const FATAL: Word = Word::new(0o037640_000004);
/// DSKCG's report of wrong flags in AC+3 after CVTBDO or CVTBDT. Where a number does not fit, it
/// expects the KS10's flags, and the KL10 sets N and M as it does where the number fits.
const KS10_FLAGS: (&str, Word) = ("dskcg", Word::new(0o036540_037563));
const HALT: Word = Word::new(0o254200_000000);

/// The files are .SAV or .EXE images as text, with one `left,,right` to a line.
fn load(name: &str) -> Cpu {
    let directory = std::env::var("LISP10_ORIGINALS").expect("LISP10_ORIGINALS is not set");
    let path = format!("{directory}/klad/{name}.sav.asc");
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let half = |text| u32::from_str_radix(text, 8).unwrap();
    let words: Vec<Word> = (text.lines().filter_map(|line| line.trim().split_once(",,")))
        .map(|(left, right)| Word::from_halves(half(left), half(right)))
        .collect();
    let format = lisp10_isa::save::WordFormat::Data8;
    let file = lisp10_isa::save::SaveFile::read(&format.encode(&words), Some(format)).unwrap();
    let mut cpu = Cpu::new();
    for page in 0..PAGES {
        cpu.memory.map(page, Frame::new(), true);
    }
    for (address, word) in file.core().words() {
        cpu.memory.write(address, word).unwrap();
    }
    cpu
}

fn accumulators(cpu: &Cpu) -> [Word; 0o20] {
    std::array::from_fn(|number| cpu.ac(number))
}

/// A conversion that is done leaves zero in place of its number, which DSKCG keeps in 10 and 11.
fn is_unconverted(cpu: &Cpu) -> bool {
    !(cpu.ac(0o10) | cpu.ac(0o11)).is_zero()
}

/// Runs one pass of a diagnostic with `run`, and returns the errors that it reports.
fn errors(name: &str, mut run: impl FnMut(&mut Cpu, u64) -> Stop) -> Vec<String> {
    let mut cpu = load(name);
    let has_package = cpu.memory.read(BEGIN).unwrap().has_bit(13);
    if has_package {
        for (address, word) in [
            (USER, Word::ONES),
            (KLFLG, Word::ONES),
            (MONTEN, Word::ONES),
            (MEMLOW, Word::new(0o62000)),
            (MEMSIZ.next(), Word::new(0o177777)),
        ] {
            cpu.memory.write(address, word).unwrap();
        }
        cpu.memory.write(SBINIT, HALT).unwrap();
        cpu.memory
            .write(UUO.next(), HALT.with_right(UUO.bits()))
            .unwrap();
    }
    cpu.memory.write(BEGEND, HALT).unwrap();
    cpu.set_pc(if has_package { START } else { BEGIN });
    let mut errors = Vec::new();
    while errors.len() < 10 {
        let budget = MOST_INSTRUCTIONS.saturating_sub(cpu.instructions());
        let stop = run(&mut cpu, budget);
        let at = cpu.pc().offset(-1);
        let uuo = cpu.memory.read(UUO).unwrap();
        match stop {
            Stop::PushdownOverflow => {}
            Stop::Illegal { .. } if at == BEGEND => return errors,
            Stop::Illegal { .. } if at == SBINIT => {
                cpu.set_pc(cpu.ac(0).address());
                cpu.set_ac(0o17, Word::from_halves(0o777000, 0o20000));
            }
            Stop::Illegal {
                word,
                effective: UUO,
            } if word.left() == HALT.left() => match Instruction(uuo).opcode() {
                PACKAGE if uuo == SWITCH => cpu.set_ac(0, Word::ZERO),
                PACKAGE if uuo != FATAL => {}
                REPEAT | ERROR_LOOP => {}
                _ if (name, uuo) == KS10_FLAGS && is_unconverted(&cpu) => {}
                _ => errors.push(format!(
                    "{at}: error call {uuo}, with {:?}",
                    accumulators(&cpu)
                )),
            },
            Stop::Illegal { word, .. }
                if matches!(Instruction(word).opcode(), CALL | CALLI | TTCALL) => {}
            Stop::Illegal { word, .. } => match cpu.memory.read(JBINT).unwrap().address() {
                block if block.bits() == 0 => errors.push(format!("{at}: {}", disassemble(word))),
                block => {
                    let old = cpu.pc_word().with_right(at.bits());
                    cpu.memory.write(block.offset(2), old).unwrap();
                    cpu.set_pc(cpu.memory.read(block).unwrap().address());
                }
            },
            _ => {
                errors.push(format!("{at}: {stop:?}"));
                break;
            }
        }
    }
    errors
}

/// The diagnostics that run in user mode: the KL10's, then the KS10's.
const NAMES: &str = "dfkaa dfkad dfkca dfkcb dfkcc dskaa dskab dskac dskad dskae dskaf dskag dskai \
    dskaj dskak dskal dskam dskba dskca dskcb dskcc dskcd dskce dskcf dskcg";

/// `engine` makes the function that runs one processor.
pub fn check_all<Run: FnMut(&mut Cpu, u64) -> Stop>(engine: impl Fn() -> Run) {
    for name in NAMES.split_whitespace() {
        let errors = errors(name, engine());
        assert!(errors.is_empty(), "{name}:\n{}", errors.join("\n"));
    }
}
