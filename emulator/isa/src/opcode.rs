//! The opcode table, from which the assembler, the disassembler and both engines work.

use crate::{Instruction, Word};
use Operation::*;

/// A family of instructions. The low bits of the opcode choose among its members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// Opcodes 0 and 40 to 77, and those that DEC left unassigned: the monitor's business.
    MonitorUuo,
    /// Opcodes 1 to 37, which call the program through locations 40 and 41.
    LocalUuo,
    GFloat,
    Jsys,
    Adjsp,
    DoubleFloat,
    DoubleInteger,
    DoubleMove,
    Fix,
    Extend,
    Fltr,
    Ufa,
    Dfn,
    Fsc,
    /// IBP, or ADJBP if the accumulator field is not zero.
    Ibp,
    Byte,
    Float,
    Move,
    Imul,
    Mul,
    Idiv,
    Div,
    Shift,
    Jffo,
    DoubleShift,
    Exch,
    Blt,
    Aobj,
    Jrst,
    Jfcl,
    Xct,
    /// MAP and the I/O instructions, which are illegal in user mode.
    Privileged,
    Pushj,
    Push,
    Pop,
    Popj,
    Jsr,
    Jsp,
    Jsa,
    Jra,
    Add,
    Sub,
    Cai,
    Cam,
    Jump,
    Skip,
    Aoj,
    Aos,
    Soj,
    Sos,
    Boolean,
    Half,
    Test,
}

/// Each row gives a first opcode, and the names of the opcodes from there up to the next row.
const OPCODES: &[(u32, Operation, &str)] = &[
    (0o000, MonitorUuo, ""),
    (0o001, LocalUuo, ""),
    (0o040, MonitorUuo, ""),
    (0o102, GFloat, "GFAD GFSB"),
    (0o104, Jsys, "JSYS"),
    (0o105, Adjsp, "ADJSP"),
    (0o106, GFloat, "GFMP GFDV"),
    (0o110, DoubleFloat, "DFAD DFSB DFMP DFDV"),
    (0o114, DoubleInteger, "DADD DSUB DMUL DDIV"),
    (0o120, DoubleMove, "DMOVE DMOVN"),
    (0o122, Fix, "FIX"),
    (0o123, Extend, "EXTEND"),
    (0o124, DoubleMove, "DMOVEM DMOVNM"),
    (0o126, Fix, "FIXR"),
    (0o127, Fltr, "FLTR"),
    (0o130, Ufa, "UFA"),
    (0o131, Dfn, "DFN"),
    (0o132, Fsc, "FSC"),
    (0o133, Ibp, "IBP"),
    (0o134, Byte, "ILDB LDB IDPB DPB"),
    (0o140, Float, "FAD FADL FADM FADB FADR FADRI FADRM FADRB"),
    (0o150, Float, "FSB FSBL FSBM FSBB FSBR FSBRI FSBRM FSBRB"),
    (0o160, Float, "FMP FMPL FMPM FMPB FMPR FMPRI FMPRM FMPRB"),
    (0o170, Float, "FDV FDVL FDVM FDVB FDVR FDVRI FDVRM FDVRB"),
    (0o200, Move, "MOVE MOVEI MOVEM MOVES"),
    (0o204, Move, "MOVS MOVSI MOVSM MOVSS"),
    (0o210, Move, "MOVN MOVNI MOVNM MOVNS"),
    (0o214, Move, "MOVM MOVMI MOVMM MOVMS"),
    (0o220, Imul, "IMUL IMULI IMULM IMULB"),
    (0o224, Mul, "MUL MULI MULM MULB"),
    (0o230, Idiv, "IDIV IDIVI IDIVM IDIVB"),
    (0o234, Div, "DIV DIVI DIVM DIVB"),
    (0o240, Shift, "ASH ROT LSH"),
    (0o243, Jffo, "JFFO"),
    (0o244, DoubleShift, "ASHC ROTC LSHC"),
    (0o247, MonitorUuo, ""),
    (0o250, Exch, "EXCH"),
    (0o251, Blt, "BLT"),
    (0o252, Aobj, "AOBJP AOBJN"),
    (0o254, Jrst, "JRST"),
    (0o255, Jfcl, "JFCL"),
    (0o256, Xct, "XCT"),
    (0o257, Privileged, "MAP"),
    (0o260, Pushj, "PUSHJ"),
    (0o261, Push, "PUSH"),
    (0o262, Pop, "POP"),
    (0o263, Popj, "POPJ"),
    (0o264, Jsr, "JSR"),
    (0o265, Jsp, "JSP"),
    (0o266, Jsa, "JSA"),
    (0o267, Jra, "JRA"),
    (0o270, Add, "ADD ADDI ADDM ADDB"),
    (0o274, Sub, "SUB SUBI SUBM SUBB"),
    (0o300, Cai, "CAI CAIL CAIE CAILE CAIA CAIGE CAIN CAIG"),
    (0o310, Cam, "CAM CAML CAME CAMLE CAMA CAMGE CAMN CAMG"),
    (
        0o320,
        Jump,
        "JUMP JUMPL JUMPE JUMPLE JUMPA JUMPGE JUMPN JUMPG",
    ),
    (
        0o330,
        Skip,
        "SKIP SKIPL SKIPE SKIPLE SKIPA SKIPGE SKIPN SKIPG",
    ),
    (0o340, Aoj, "AOJ AOJL AOJE AOJLE AOJA AOJGE AOJN AOJG"),
    (0o350, Aos, "AOS AOSL AOSE AOSLE AOSA AOSGE AOSN AOSG"),
    (0o360, Soj, "SOJ SOJL SOJE SOJLE SOJA SOJGE SOJN SOJG"),
    (0o370, Sos, "SOS SOSL SOSE SOSLE SOSA SOSGE SOSN SOSG"),
    (0o400, Boolean, "SETZ SETZI SETZM SETZB"),
    (0o404, Boolean, "AND ANDI ANDM ANDB"),
    (0o410, Boolean, "ANDCA ANDCAI ANDCAM ANDCAB"),
    (0o414, Boolean, "SETM SETMI SETMM SETMB"),
    (0o420, Boolean, "ANDCM ANDCMI ANDCMM ANDCMB"),
    (0o424, Boolean, "SETA SETAI SETAM SETAB"),
    (0o430, Boolean, "XOR XORI XORM XORB"),
    (0o434, Boolean, "IOR IORI IORM IORB"),
    (0o440, Boolean, "ANDCB ANDCBI ANDCBM ANDCBB"),
    (0o444, Boolean, "EQV EQVI EQVM EQVB"),
    (0o450, Boolean, "SETCA SETCAI SETCAM SETCAB"),
    (0o454, Boolean, "ORCA ORCAI ORCAM ORCAB"),
    (0o460, Boolean, "SETCM SETCMI SETCMM SETCMB"),
    (0o464, Boolean, "ORCM ORCMI ORCMM ORCMB"),
    (0o470, Boolean, "ORCB ORCBI ORCBM ORCBB"),
    (0o474, Boolean, "SETO SETOI SETOM SETOB"),
    (0o500, Half, "HLL HLLI HLLM HLLS"),
    (0o504, Half, "HRL HRLI HRLM HRLS"),
    (0o510, Half, "HLLZ HLLZI HLLZM HLLZS"),
    (0o514, Half, "HRLZ HRLZI HRLZM HRLZS"),
    (0o520, Half, "HLLO HLLOI HLLOM HLLOS"),
    (0o524, Half, "HRLO HRLOI HRLOM HRLOS"),
    (0o530, Half, "HLLE HLLEI HLLEM HLLES"),
    (0o534, Half, "HRLE HRLEI HRLEM HRLES"),
    (0o540, Half, "HRR HRRI HRRM HRRS"),
    (0o544, Half, "HLR HLRI HLRM HLRS"),
    (0o550, Half, "HRRZ HRRZI HRRZM HRRZS"),
    (0o554, Half, "HLRZ HLRZI HLRZM HLRZS"),
    (0o560, Half, "HRRO HRROI HRROM HRROS"),
    (0o564, Half, "HLRO HLROI HLROM HLROS"),
    (0o570, Half, "HRRE HRREI HRREM HRRES"),
    (0o574, Half, "HLRE HLREI HLREM HLRES"),
    (0o600, Test, "TRN TLN TRNE TLNE TRNA TLNA TRNN TLNN"),
    (0o610, Test, "TDN TSN TDNE TSNE TDNA TSNA TDNN TSNN"),
    (0o620, Test, "TRZ TLZ TRZE TLZE TRZA TLZA TRZN TLZN"),
    (0o630, Test, "TDZ TSZ TDZE TSZE TDZA TSZA TDZN TSZN"),
    (0o640, Test, "TRC TLC TRCE TLCE TRCA TLCA TRCN TLCN"),
    (0o650, Test, "TDC TSC TDCE TSCE TDCA TSCA TDCN TSCN"),
    (0o660, Test, "TRO TLO TROE TLOE TROA TLOA TRON TLON"),
    (0o670, Test, "TDO TSO TDOE TSOE TDOA TSOA TDON TSON"),
    (0o700, Privileged, ""),
];

/// The instructions that EXTEND points at, from opcode 1 on.
const EXTENDED: &str = "CMPSL CMPSE CMPSLE EDIT CMPSGE CMPSN CMPSG CVTDBO CVTDBT CVTBDO CVTBDT \
    MOVSO MOVST MOVSLJ MOVSRJ XBLT GSNGL GDBLE GDFIX GFIX GDFIXR GFIXR DGFLTR GFLTR GFSC";

/// The I/O instructions, by the function in bits 10-12. Bits 3-9 hold a device code.
const INPUT_OUTPUT: &str = "BLKI DATAI BLKO DATAO CONO CONI CONSZ CONSO";

/// Names that fix the accumulator field too, with the left half that they stand for.
const WITH_ACCUMULATOR: &[(&str, u32)] = &[
    ("PORTAL", 0o254040),
    ("JRSTF", 0o254100),
    ("HALT", 0o254200),
    ("XJRSTF", 0o254240),
    ("XJEN", 0o254300),
    ("XPCW", 0o254340),
    ("JEN", 0o254500),
    ("SFM", 0o254600),
    ("XJRST", 0o254640),
    ("JFOV", 0o255040),
    ("JCRY1", 0o255100),
    ("JCRY0", 0o255200),
    ("JCRY", 0o255300),
    ("JOV", 0o255400),
    ("ERJMP", 0o320700),
    ("ERCAL", 0o320740),
];

/// Second names, which the disassembler does not use.
const SYNONYMS: &[(&str, u32)] = &[
    ("ADJBP", 0o133000),
    ("NOP", 0o255000),
    ("CLEAR", 0o400000),
    ("CLEARI", 0o401000),
    ("CLEARM", 0o402000),
    ("CLEARB", 0o403000),
    ("XMOVEI", 0o415000),
    ("OR", 0o434000),
    ("ORI", 0o435000),
    ("ORM", 0o436000),
    ("ORB", 0o437000),
    ("XHLLI", 0o501000),
    ("RSW", 0o700040),
];

const OPERATIONS: [Operation; 0o1000] = {
    let mut operations = [MonitorUuo; 0o1000];
    let (mut opcode, mut row) = (0, 0);
    while opcode < operations.len() {
        if row + 1 < OPCODES.len() && OPCODES[row + 1].0 as usize == opcode {
            row += 1;
        }
        operations[opcode] = OPCODES[row].1;
        opcode += 1;
    }
    operations
};

impl Operation {
    /// The family of the low nine bits of `opcode`.
    #[inline]
    pub const fn of(opcode: u32) -> Operation {
        OPERATIONS[opcode as usize % OPERATIONS.len()]
    }
}

/// A name that the assembler knows from the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mnemonic {
    pub name: &'static str,
    /// The instruction with all of its operands zero.
    pub word: Word,
    /// Its first operand is a device code (`code << 24`), not an accumulator.
    pub is_input_output: bool,
}

/// Every mnemonic: ordinary, extended and I/O instructions, and their other names.
pub fn mnemonics() -> impl Iterator<Item = Mnemonic> {
    let numbered = |names: &'static str, first: u32, step: usize| {
        names.split_whitespace().zip((first..).step_by(step))
    };
    OPCODES
        .iter()
        .flat_map(move |&(first, _, names)| numbered(names, first << 9, 0o1000))
        .chain(numbered(EXTENDED, 0o001000, 0o1000))
        .chain(numbered(INPUT_OUTPUT, 0o700000, 0o40))
        .chain(WITH_ACCUMULATOR.iter().chain(SYNONYMS).copied())
        .map(|(name, left)| Mnemonic {
            name,
            word: Word::from_halves(left, 0),
            is_input_output: left >= 0o700000,
        })
}

/// The name of an opcode below 700, if it has one.
pub fn opcode_name(opcode: u32) -> Option<&'static str> {
    let &(first, _, names) = OPCODES.iter().rfind(|row| row.0 <= opcode)?;
    names.split_whitespace().nth((opcode - first) as usize)
}

/// The name of an opcode in the word that an EXTEND points at.
pub fn extended_name(opcode: u32) -> Option<&'static str> {
    EXTENDED
        .split_whitespace()
        .nth(opcode.checked_sub(1)? as usize)
}

pub(crate) fn input_output_name(instruction: Instruction) -> Option<&'static str> {
    let function = instruction.0.field(10, 12) as usize;
    (instruction.opcode() >= 0o700).then(|| INPUT_OUTPUT.split_whitespace().nth(function))?
}

pub(crate) fn name_with_accumulator(instruction: Instruction) -> Option<&'static str> {
    let left = instruction.0.left() & 0o777740;
    let &(name, _) = WITH_ACCUMULATOR.iter().find(|row| row.1 == left)?;
    Some(name)
}
