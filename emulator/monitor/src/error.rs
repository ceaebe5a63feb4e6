//! The error codes of TOPS-20 that this monitor returns, with the strings that ERSTR gives for them.

use std::{fmt, io};

use lisp10_isa::Word;

macro_rules! codes {
    ($($name:ident $number:literal $text:literal,)*) => {
        /// Why a monitor call failed, by DEC's name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(clippy::upper_case_acronyms)]
        pub(crate) enum Code {
            $($name = $number,)*
        }

        impl Code {
            pub fn from_number(number: u32) -> Option<Code> {
                match number {
                    $($number => Some(Code::$name),)*
                    _ => None,
                }
            }

            pub fn text(self) -> &'static str {
                match self {
                    $(Code::$name => $text,)*
                }
            }
        }
    };
}

codes! {
    GJFX1 0o600055 "Desired JFN invalid",
    GJFX2 0o600056 "Desired JFN not available",
    GJFX3 0o600057 "No JFN available",
    GJFX4 0o600060 "Invalid character in filename",
    GJFX5 0o600061 "Field cannot be longer than 39 characters",
    GJFX6 0o600062 "Device field not in a valid position",
    GJFX7 0o600063 "Directory field not in a valid position",
    GJFX8 0o600064 "Directory terminating delimiter is not preceded by a valid beginning delimiter",
    GJFX10 0o600066 "Generation number is not numeric",
    GJFX11 0o600067 "More than one generation number field is not allowed",
    GJFX16 0o600074 "No such device",
    GJFX17 0o600075 "No such directory name",
    GJFX18 0o600076 "No such filename",
    GJFX19 0o600077 "No such file type",
    GJFX20 0o600100 "No such generation number",
    GJFX24 0o600104 "File not found",
    GJFX27 0o600107 "File already exists (new file required)",
    GJFX31 0o600113 "Invalid wildcard designator",
    GJFX32 0o600114 "No files match this specification",
    GJFX33 0o600115 "Filename was not specified",
    GJFX34 0o600116 "Invalid character \"?\" in file specification",
    GJFX35 0o600117 "Directory access privileges required",
    OPNX1 0o600120 "File is already open",
    OPNX2 0o600121 "File does not exist",
    OPNX3 0o600122 "Read access required",
    OPNX4 0o600123 "Write access required",
    OPNX9 0o600130 "Invalid simultaneous access",
    OPNX10 0o600131 "Entire file structure full",
    OPNX13 0o600134 "Invalid access requested",
    OPNX14 0o600135 "Invalid mode requested",
    DESX1 0o600150 "Invalid source/destination designator",
    DESX3 0o600152 "JFN is not assigned",
    DESX4 0o600153 "Invalid use of terminal designator or string pointer",
    DESX5 0o600154 "File is not open",
    DESX7 0o600156 "Illegal use of parse-only JFN or output wildcard-designators",
    DESX8 0o600157 "File is not on disk",
    CLSX1 0o600160 "File is not open",
    RJFNX1 0o600165 "File is not closed",
    DELFX1 0o600170 "Delete access required",
    SFPTX2 0o600176 "Illegal to reset pointer for this file",
    SFPTX3 0o600177 "Invalid byte number",
    SFBSX2 0o600211 "Invalid byte size",
    IOX1 0o600215 "File is not opened for reading",
    IOX2 0o600216 "File is not opened for writing",
    IOX3 0o600217 "File is not open for random access",
    IOX4 0o600220 "End of file reached",
    IOX5 0o600221 "Device or data error",
    PMAPX1 0o600240 "Invalid access requested",
    PMAPX2 0o600241 "Invalid use of PMAP",
    SPACX1 0o600245 "Invalid access requested",
    FRKHX1 0o600250 "Invalid process handle",
    FRKHX2 0o600251 "Illegal to manipulate a superior process",
    FRKHX3 0o600252 "Invalid use of multiple process handle",
    FRKHX4 0o600253 "Process is running",
    FRKHX5 0o600254 "Process has not been started",
    GTABX1 0o600267 "Invalid table number",
    STDVX1 0o600332 "No such device",
    DEVX1 0o600335 "Invalid device designator",
    TERMX1 0o600350 "Invalid terminal code",
    ATIX1 0o600352 "Invalid software interrupt channel number",
    TTYX1 0o600360 "Device is not a terminal",
    RSCNX2 0o600362 "Invalid function code",
    CFRKX3 0o600363 "Insufficient system resources",
    KFRKX1 0o600365 "Illegal to kill top level process",
    KFRKX2 0o600366 "Illegal to kill self",
    HFRKX1 0o600370 "Illegal to halt self with HFORK",
    GETX1 0o600373 "Invalid save file format",
    SFRVX1 0o600377 "Invalid position in entry vector",
    NOUTX1 0o600407 "Radix is not in range 2 to 36",
    NOUTX2 0o600410 "Column overflow",
    IFIXX1 0o600414 "Radix is not in range 2 to 36",
    IFIXX2 0o600415 "First nonspace character is not a digit",
    IFIXX3 0o600416 "Overflow (number is equal to or greater than 2**35 )",
    GFDBX1 0o600424 "Invalid displacement",
    GFDBX2 0o600425 "Invalid number of words",
    CFDBX1 0o600430 "Invalid displacement",
    CFDBX2 0o600431 "Illegal to change specified bits",
    CFDBX3 0o600432 "Write or owner access required",
    CFDBX4 0o600433 "Invalid value for specified bits",
    RNAMX1 0o600450 "Files are not on same device",
    RNAMX3 0o600452 "Write or owner access to destination file required",
    BKJFX1 0o600454 "Illegal to back up terminal pointer twice",
    TIMEX1 0o600460 "Time cannot be greater than 24 hours",
    ZONEX1 0o600461 "Time zone out of range",
    DILFX1 0o600464 "Invalid date format",
    TILFX1 0o600465 "Invalid time format",
    DATEX1 0o600466 "Year out of range",
    DATEX2 0o600467 "Month is not less than 12",
    DATEX3 0o600470 "Day of month too large",
    DATEX5 0o600472 "Date out of range",
    FFUFX3 0o600546 "No used page found",
    SIRX1 0o600570 "Table address is not greater than 20",
    SSAVX1 0o600600 "Illegal to save files on this device",
    SSAVX2 0o600601 "Page count (left half of table entry) must be negative",
    SEVEX1 0o600610 "Entry vector length is not less than 1000",
    FLINX1 0o600650 "First character is not blank or numeric",
    FLINX2 0o600651 "Number too small",
    FLINX3 0o600652 "Number too large",
    FLINX4 0o600653 "Invalid format",
    FLOTX1 0o600660 "Column overflow in field 1 or 2",
    FLOTX2 0o600661 "Column overflow in field 3",
    RNAMX5 0o600750 "Destination file is not closed",
    RNAMX8 0o600753 "Write or owner access to source file required",
    RNAMX9 0o600754 "Source file is nonexistent",
    RNMX10 0o600755 "Source file is not closed",
    RNMX12 0o600757 "Illegal to rename to self",
    ILINS1 0o600770 "Undefined operation code",
    ILINS2 0o600771 "Undefined JSYS",
    ILINS3 0o600772 "UUO simulation facility not available",
    LNSTX1 0o601002 "No such logical name",
    RDTX1 0o601010 "Invalid string pointer",
    GTJIX1 0o601013 "Invalid index",
    GTJIX3 0o601015 "Invalid job number",
    GNJFX1 0o601054 "No more files in this specification",
    PMAPX3 0o601104 "Illegal to move shared page into file",
    OPNX23 0o601132 "Disk quota exceeded",
    CLSX3 0o601151 "File still mapped",
    MTOX1 0o601210 "Invalid function",
    IOX7 0o601211 "Insufficient system resources (Job Storage Block full)",
    OPNX25 0o601224 "Device is write locked",
    GJFX40 0o601225 "Undefined attribute in file specification",
    PRAX1 0o601263 "Invalid PRARG function code",
    PRAX3 0o601270 "PRARG argument block too large",
    DBRKX1 0o601275 "No interrupts in progress",
    DELFX2 0o601303 "File cannot be expunged because it is currently open",
    FRKHX7 0o601312 "Process page cannot exceed 777",
    DIRX1 0o601313 "Invalid directory number",
    ACESX1 0o601341 "Argument block too small",
    GFUSX1 0o601371 "Invalid function",
    LSTRX1 0o601405 "Process has not encountered any errors",
    STYPX1 0o601414 "Invalid terminal type",
    IOX11 0o601440 "Disk quota exceeded",
    GETX3 0o601703 "Illegal to overlay existing pages",
    ARGX02 0o601713 "Invalid function",
    ARGX04 0o601715 "Argument block too small",
    ARGX06 0o601717 "Invalid page number",
    ILLX01 0o601774 "Illegal memory read",
    ILLX02 0o601775 "Illegal memory write",
    GJFX51 0o602211 "Byte count too small",
    DATEX7 0o602310 "Julian day is out of range",
    IOX33 0o602423 "TTY input buffer full",
    IOX34 0o602462 "Disk structure completely full",
    PMAPX8 0o602464 "Indirect page map loop detected",
}

impl Code {
    pub fn word(self) -> Word {
        Word::new(self as u64)
    }

    /// The code for an error of the host's file system; `refused` if it concerns permission.
    pub fn from_host(error: &io::Error, refused: Code) -> Code {
        use io::ErrorKind::*;
        match error.kind() {
            PermissionDenied | ReadOnlyFilesystem | AlreadyExists => refused,
            StorageFull => Code::IOX34,
            QuotaExceeded | FileTooLarge => Code::IOX11,
            NotFound => Code::OPNX2,
            InvalidFilename => Code::GJFX4,
            _ => Code::IOX5,
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ({self:?})", self.text())
    }
}
