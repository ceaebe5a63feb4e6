//! The TOPS-20 symbols that programs commonly use.
//!
//! DEC numbers most things in runs, so the tables give the first of a run and then the names in
//! order. `-` skips a number.

use lisp10_isa::{Word, error_codes};

/// A prefix, the number of the first bit, and the names of that bit and those to its right.
#[rustfmt::skip]
const BITS: &[(&str, u32, &str)] = &[
    // Files
    ("GJ%", 0, "FOU NEW OLD MSG CFM TMP NS ACC DEL - - IFG OFG FLG PHY XTN FNS SHT"),
    ("GJ%", 0, "DEV UNT DIR NAM EXT VER UHV NHV ULV PRO ACT TFS GND NOD - - - INV"),
    ("G1%", 0, "RND RBF NLN RCM RIE IIN SLN"),
    ("GN%", 13, "STR DIR NAM EXT"),
    ("OF%", 18, "HER RD WR EX APP RDU - THW AWT PDT NWT RTD PLN DUD OFL FDT RAR"),
    ("CO%", 0, "NRJ WCL"),
    ("CZ%", 0, "NIF NSF NRJ NCL UNR ARJ ABT NUD"),
    ("GS%", 0, "OPN RDF WRF XCF RND - - LNG EOF ERR NAM AST ASG HLT - - - FRK PLN"),
    ("DF%", 0, "NRJ EXP FGT DIR ARC CNO"),
    ("JS%", 21, "TMP SIZ CDR LWR LRD PTR ATR AT1 OFL"),
    ("JS%", 32, "PSD TBR TBP PAF"),
    ("FB%", 0, "TMP PRM NEX DEL NXF LNG SHT DIR NOD BAT SDR ARC INV OFF"),
    ("CF%", 0, "NUD"),
    ("DV%", 0, "OUT IN DIR AS MDD AV ASN - MNT"),
    ("RC%", 0, "DIR ANA RLM NOM AMB NMD WLD"),
    ("RC%", 14, "PAR STP AWL EMO"),
    ("AC%", 0, "CON OWN REM PWD"),
    ("CK%", 0, "JFN"),
    // Pages, forks and interrupts
    ("PM%", 0, "CNT MVP RD WR EX PLD IND - TPU CPY EPN ABT"),
    ("PM%", 3, "WT"),
    ("PA%", 2, "RD WT EX PEX IND - TPU CPY PRV"),
    ("PA%", 3, "WR"),
    ("P1%", 20, "RD WR EX PEX - - - CPY"),
    ("RM%", 2, "RD WR EX PEX - - - CPY"),
    ("SS%", 18, "CPY UCA RD WR EXE EPN"),
    ("GT%", 19, "ADR PRL NOV ARG"),
    ("GT%", 0, "LOW HGH BAS"),
    ("CR%", 0, "MAP CAP - ACS ST"),
    ("SF%", 0, "CON GO ADR"),
    ("SF%", 0, "EXT"),
    ("RF%", 0, "LNG"),
    ("RT%", 0, "DIM"),
    ("TSW%", 14, "RD WT EX MN"),
    ("RF%", 0, "FRZ"),
    ("PF%", 0, "USR"),
    ("PF%", 5, "WRT"),
    ("SC%", 0, "CTC GTB MMN LOG MPP SDV SCT"),
    ("SC%", 18, "WHL OPR CNF MNT IPC ENQ"),
    ("ST%", 0, "DIM"),
    // The terminal
    ("TT%", 0, "OSP MFF TAB LCA"),
    ("TT%", 18, "WK0 IGN WKF WKN WKP WKA ECO ECM ALK AAD - - UOC LIC - - PGM CAR"),
    ("RD%", 0, "BRK TOP PUN BEL CRF RND JFN RIE BBG BEG RAI SUI BTM BFE BLR NED"),
    // COMND's, which MACSYM's FLDDB. needs
    ("CM%", 0, "ESC NOP EOC RPT SWT PFE RAI XIF WKF - - NOC NSF BRK PO HPP DPP SDH"),
    ("CM%", 0, "IDA ITM NCI - - - - FW"),
    ("CM%", 33, "ABR NOR INV"),
    // Numbers and dates
    ("NO%", 0, "MAG SGN LFL ZRO OOV AST"),
    ("FL%", 4, "ONE DOL PNT"),
    ("FL%", 11, "OVL"),
    ("OT%", 0, "NDA DAY FDY NMN FMN 4YR DAM SPA SLA NTM NSC 12H NCO TMZ"),
    ("OT%", 17, "SCL"),
    ("OT%", 35, "822"),
    ("IT%", 0, "NDA NNM SNM ERR - - NTI NIS AIS NAC AAC AMS AHM - N24 NTM NTZ"),
    ("IC%", 0, "DSA ADS UTZ JUD"),
];

/// A field's name, and its first and last bit.
#[rustfmt::skip]
const FIELDS: &[(&str, u32, u32)] = &[
    ("GJ%JFN", 9, 10), ("OF%BSZ", 0, 5), ("OF%MOD", 6, 9), ("GS%MOD", 32, 35),
    ("JS%DEV", 0, 2), ("JS%DIR", 3, 5), ("JS%NAM", 6, 8), ("JS%TYP", 9, 11), ("JS%GEN", 12, 14),
    ("JS%PRO", 15, 17), ("JS%ACT", 18, 20),
    ("FB%GEN", 0, 17), ("FB%RET", 0, 5), ("FB%BSZ", 6, 11), ("FB%MOD", 14, 17), ("FB%PGC", 18, 35),
    ("CF%DSP", 9, 17), ("CF%JFN", 18, 35), ("DV%TYP", 9, 17), ("DV%MOD", 20, 35),
    ("PM%RWX", 2, 4), ("PM%RPT", 18, 35), ("SS%NNP", 0, 17), ("SS%FPN", 27, 35), ("GT%JFN", 24, 35),
    ("CR%PCV", 18, 35), ("RF%STS", 1, 17), ("RF%SIC", 18, 35), ("SI%LEV", 0, 5), ("SI%ADR", 6, 35),
    ("TT%LEN", 4, 10), ("TT%WID", 11, 17), ("TT%WAK", 20, 23), ("TT%DAM", 28, 29), ("TT%DUM", 32, 33),
    ("CM%FNC", 0, 8), ("CM%FFL", 9, 17), ("CM%LST", 18, 35),
    ("NO%COL", 11, 17), ("NO%RDX", 18, 35),
    ("FL%SGN", 0, 1), ("FL%JUS", 2, 3), ("FL%EXP", 7, 8), ("FL%ESG", 9, 10), ("FL%RND", 13, 17),
    ("FL%FST", 18, 23), ("FL%SND", 24, 29), ("FL%THD", 30, 35), ("IC%TMZ", 12, 17), ("IC%TIM", 18, 35),
];

/// A prefix, the first number, and the names of that number and the following ones.
#[rustfmt::skip]
const NUMBERS: &[(&str, i64, &str)] = &[
    // The job data area
    (".JB", 0o40, "UUO 41 ERR - REL"),
    (".JB", 0o74, "DDT"),
    (".JB", 0o115, "HRL SYM USY SA FF - - REN APR CNI TPC OPC"),
    (".JB", 0o133, "COR INT OPS CST VER DA"),
    // Designators and handles
    (".", 0o100, "PRIIN PRIOU"),
    (".", 0o377777, "NULIO FHSLF"),
    (".", 0o400000, "TTDES"),
    (".", 0o600000, "DVDES"),
    (".", 0o777777, "CTTRM"),
    (".FH", 0o777773, "JOB INF SAI TOP SUP"),
    // Files
    (".GJ", 0, "GEN SRC DEV DIR NAM EXT PRO ACT JFN F2 CPP CPC RTY BFP ATR"),
    (".GJ", 0o777775, "ALL LEG NHG"),
    (".GJ", 0, "DEF"),
    (".JS", 0, "NOF AOF SSD"),
    (".FB", 0, "HDR CTL EXL ADR PRT CRE AUT GEN ACT BYV SIZ CRV WRT REF CNT BK0"),
    (".FB", 0o24, "USW GNL NAM EXT LWR"),
    (".RS", 0, "WRT CRV REF CRE"),
    (".DV", 0, "DSK - MTA DTA PTR PTP DSP LPT CDR FE TTY PTY - NUL NET"),
    (".GF", 0, "AUT LWR"),
    (".GS", 0, "NRM SMB - - - - - - IMG - - - - - - DMP"),
    (".LNS", 0, "JB SY"),
    (".CKA", 0, "RD WR EX AP DL - - - CN CF"),
    (".AC", 0, "DIR PSW JOB"),
    // Forks and interrupts
    (".RF", 0, "RUN IO HLT FPT WAT SLP TRP ABK"),
    (".IC", 6, "AOV FOV - POV EOF DAE QTA - - ILI IRD IWR IEX IFT MSE TRU NXP"),
    (".TIC", 0, "BK CA CB CC CD CE CF CG CH CI CJ CK CL CM CN CO CP CQ CR CS CT CU CV CW CX CY CZ"),
    (".TIC", 0o33, "ES RB SP RF TI TO"),
    (".PO", 0, "GET ADD REM"),
    (".HP", 0, "ELP RNT"),
    (".PRA", 1, "RD ST"),
    (".RS", 0, "INI CNT"),
    (".JI", 0, "JNO TNO UNO DNO SNM PNM RT CPJ RTL BAT DEN PAR DM RS DFS LNO - LLN SRT"),
    // The terminal
    (".TT", 0, "33 35 37 EXE"),
    (".TT", 0o10, "DEF IDL V05 V50 L30 G40 L36 V52 100"),
    (".TT", 0, "BIN ASC ATO ATE"),
    (".MO", 0o26, "SPD RSP RLW SLW RLL SLL SNT RNT"),
    (".RD", 0, "CWB FLG IOJ DBP DBC BFP RTY BRK BKL"),
    (".CM", 0, "FLG IOJ RTY BFP PTR CNT INC ABP ABC GJB"),
    (".CM", 0, "FNP DAT HLP DEF BRK"),
    (".CM", 0, "KEY NUM NOI SWI IFI OFI FIL FLD CFM DIR USR CMA INI FLT DEV TXT TAD QST UQS TOK NUX ACT NOD"),
    (".CH", 0, "NUL CNA CNB CNC CND CNE CNF BEL BSP TAB LFD VTB FFD CRT CNN CNO"),
    (".CH", 0o20, "CNP CNQ CNR CNS CNT CNU CNV CNW CNX CNY CNZ ESC"),
    (".CH", 0o177, "DEL"),
];

fn run(prefix: &'static str, names: &'static str) -> impl Iterator<Item = (u32, String)> {
    let named = (0..).zip(names.split(' ')).filter(|&(_, name)| name != "-");
    named.map(move |(offset, name)| (offset, format!("{prefix}{name}")))
}

pub fn symbols() -> impl Iterator<Item = (String, Word)> {
    let bits = BITS.iter().flat_map(|&(prefix, first, names)| {
        run(prefix, names).map(move |(offset, name)| (name, Word::bit(first + offset)))
    });
    let numbers = NUMBERS.iter().flat_map(|&(prefix, first, names)| {
        run(prefix, names)
            .map(move |(offset, name)| (name, Word::from_signed(first + i64::from(offset))))
    });
    let fields = FIELDS.iter().map(|&(name, first, last)| {
        (
            name.to_owned(),
            Word::ZERO.with_field(first, last, Word::ONES.field(first, last)),
        )
    });
    let errors = error_codes::ALL
        .iter()
        .map(|&(name, number)| (name.to_owned(), Word::new(number.into())));
    bits.chain(numbers).chain(fields).chain(errors)
}
