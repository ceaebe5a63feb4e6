//! The names and numbers of the TOPS-20 and TENEX monitor calls.
//!
//! Each call is a constant, such as [`GTJFN`]: the address field of its JSYS instruction.

macro_rules! calls {
    ($($name:ident $number:literal,)*) => {
        $(
            #[doc = concat!("JSYS ", stringify!($number), ".")]
            pub const $name: u32 = $number;
        )*

        /// The calls that user programs make. Where the two systems use one number differently,
        /// TOPS-20's name comes first.
        pub const CALLS: &[(&str, u32)] = &[$((stringify!($name), $number)),*];
    };
}

calls! {
    // Files: names and opening
    GNJFN 0o17, GTJFN 0o20, OPENF 0o21, CLOSF 0o22, RLJFN 0o23, GTSTS 0o24, STSTS 0o25,
    DELF 0o26, JFNS 0o30, CLZFF 0o34, RNAMF 0o35, SWJFN 0o47, DELDF 0o67, DELNF 0o317,
    CHKAC 0o521, WILD 0o565,

    // Files: attributes
    FFFFP 0o31, CPRTF 0o33, SIZEF 0o36, GACTF 0o37, SACTF 0o62, GTFDB 0o63, CHFDB 0o64,
    FFUFP 0o211, ARCF 0o247, UFPGS 0o525, RFTAD 0o533, SFTAD 0o534, GFUST 0o550, SFUST 0o551,

    // Bytes and strings
    SFPTR 0o27, BKJFN 0o42, RFPTR 0o43, RFBSZ 0o45, SFBSZ 0o46, BIN 0o50, BOUT 0o51,
    SIN 0o52, SOUT 0o53, RIN 0o54, ROUT 0o55, DUMPI 0o65, DUMPO 0o66, PBIN 0o73,
    PBOUT 0o74, PSOUT 0o76, SINR 0o531, SOUTR 0o532,

    // Directories and logical names
    RDDIR 0o32, STDIR 0o40, DIRST 0o41, CNDIR 0o44, GDSKC 0o214, CRDIR 0o240, GTDIR 0o241,
    GTDAL 0o305, CRLNM 0o502, INLNM 0o503, LNMST 0o504, ACCES 0o552, RCDIR 0o553, RCUSR 0o554,
    STPPN 0o556, PPNST 0o557,

    // Devices
    ASND 0o70, RELD 0o71, MTOPR 0o77, DVCHR 0o117, STDEV 0o120, DEVST 0o121, MOUNT 0o122,
    DSMNT 0o123, INIDR 0o124, GDSTS 0o145, SDSTS 0o146, SPOOL 0o517, ALLOC 0o520, MSTR 0o555,

    // The terminal
    CFIBF 0o100, CFOBF 0o101, SIBE 0o102, SOBE 0o103, DOBE 0o104, GTABS 0o105, STABS 0o106,
    RFMOD 0o107, SFMOD 0o110, RFPOS 0o111, RFCOC 0o112, SFCOC 0o113, STI 0o114, SOBF 0o175,
    DIBE 0o212, TLINK 0o216, STPAR 0o217, STO 0o246, STTYP 0o302, GTTYP 0o303, SCTTY 0o324,
    SIBF 0o364, SFPOS 0o526, TTMSG 0o775,

    // Reading commands
    RSCAN 0o500, RDTXT 0o505, RDTTY 0o523, TEXTI 0o524, TBDEL 0o535, TBADD 0o536, TBLUK 0o537,
    STCMP 0o540, COMND 0o544,

    // Pages and save files
    PMAP 0o56, RPACS 0o57, SPACS 0o60, RMAP 0o61, RWSET 0o176, GET 0o200, SAVE 0o202,
    SSAVE 0o203, SEVEC 0o204, GEVEC 0o205, GCVEC 0o300, SCVEC 0o301, GDVEC 0o542, SDVEC 0o543,
    XGVEC 0o606, XSVEC 0o607, RSMAP 0o610, XRMAP 0o611, SMAP 0o767, PDVOP 0o603,
    XSSEV 0o613, XGSEV 0o614,

    // Forks
    RESET 0o147, RPCAP 0o150, EPCAP 0o151, CFORK 0o152, KFORK 0o153, FFORK 0o154, RFORK 0o155,
    RFSTS 0o156, SFORK 0o157, SFACS 0o160, RFACS 0o161, HFORK 0o162, WFORK 0o163, GFRKH 0o164,
    RFRKH 0o165, GFRKS 0o166, HALTF 0o170, SFRKV 0o201, GPJFN 0o206, SPJFN 0o207, SPLFK 0o314,
    TFORK 0o321, RTFRK 0o322, UTFRK 0o323, PRARG 0o545, ADBRK 0o570, XSFRK 0o605,

    // Interrupts and errors
    ERSTR 0o11, GETER 0o12, SIR 0o125, EIR 0o126, SKPIR 0o127, DIR 0o130, AIC 0o131,
    IIC 0o132, DIC 0o133, RCM 0o134, RWM 0o135, DEBRK 0o136, ATI 0o137, DTI 0o140,
    CIS 0o141, SIRCM 0o142, RIRCM 0o143, RIR 0o144, GTRPW 0o171, GTRPI 0o172, RTIW 0o173,
    STIW 0o174, ESOUT 0o313, SETER 0o336, SWTRP 0o573, XRIR 0o601, XSIR 0o602, XGTPW 0o612,

    // Time
    TIME 0o14, RUNTM 0o15, DISMS 0o167, ODTIM 0o220, IDTIM 0o221, ODCNV 0o222, IDCNV 0o223,
    STAD 0o226, GTAD 0o227, ODTNC 0o230, IDTNC 0o231, WAIT 0o306, JOBTM 0o316, HPTIM 0o501,
    TIMER 0o522, THIBR 0o770, TWAKE 0o771,

    // Numbers
    NOUT 0o224, NIN 0o225, FLIN 0o232, FLOUT 0o233, DFIN 0o234, DFOUT 0o235,

    // The job and the system
    LOGIN 0o1, CRJOB 0o2, LGOUT 0o3, CACCT 0o4, SMON 0o6, TMON 0o7, GETAB 0o10,
    GJINF 0o13, SYSGT 0o16, DTACH 0o115, ATACH 0o116, GETNM 0o177, SETNM 0o210, LITES 0o215,
    SPRIW 0o243, SJPRI 0o245, USRIO 0o310, PEEK 0o311, SWTCH 0o320, SETSN 0o506, GETJI 0o507,
    SETJB 0o541, GACCT 0o546, CNFIG 0o627,

    // Messages, locks and networks
    GTHST 0o273, ATNVT 0o274, CVSKT 0o275, CVHST 0o276, MSEND 0o510, MRECV 0o511, MUTIL 0o512,
    ENQ 0o513, DEQ 0o514, ENQC 0o515, NODE 0o567,

    // TENEX only
    ATPTY 0o274, ADVIZ 0o315, PUPI 0o441, PUPO 0o442, PUPNM 0o443, CNTSZ 0o607, DELCH 0o625,
    IIT 0o630, STCHA 0o633, GTBLT 0o634,
}

/// The name of the call with this number.
pub fn name(number: u32) -> Option<&'static str> {
    CALLS
        .iter()
        .find(|call| call.1 == number)
        .map(|call| call.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_that_both_systems_use_has_its_tops20_name() {
        assert_eq!(name(0o20), Some("GTJFN"));
        assert_eq!(name(CNTSZ), Some("XSVEC"));
        assert_eq!(name(DELCH), Some("DELCH"));
        assert_eq!(name(0), None);
    }
}
