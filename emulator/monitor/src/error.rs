//! The error codes of TOPS-20 that this monitor returns, with what ERSTR says of each.

use std::{fmt, io};

use lisp10_isa::{Word, error_codes};

macro_rules! codes {
    ($($name:ident $text:literal,)*) => {
        /// Why a monitor call failed, by DEC's name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(clippy::upper_case_acronyms)]
        pub(crate) enum Code {
            $($name = error_codes::$name as isize,)*
        }

        impl Code {
            pub fn from_number(number: u32) -> Option<Code> {
                match number {
                    $(error_codes::$name => Some(Code::$name),)*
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
    GJFX1 "No JFN has that number",
    GJFX2 "That JFN is taken",
    GJFX3 "Every JFN is taken",
    GJFX4 "A file name cannot have that character",
    GJFX5 "A part of the file name is too long",
    GJFX6 "The device must come first in a file name",
    GJFX7 "The directory must come before the name",
    GJFX8 "The directory's brackets do not match",
    GJFX10 "A generation must be a number",
    GJFX11 "The file name has two generations",
    GJFX16 "The device or logical name is unknown",
    GJFX17 "The directory is unknown",
    GJFX18 "No file has that name",
    GJFX19 "No file of that name has that type",
    GJFX20 "The file has no such generation",
    GJFX24 "The file is not there",
    GJFX27 "A new file was wanted, and this one exists",
    GJFX31 "Wildcards are not allowed here",
    GJFX32 "The wildcards match no file",
    GJFX33 "The file's name is missing",
    GJFX34 "A file name cannot have a question mark",
    GJFX35 "The directory may not be used",
    OPNX1 "That JFN has been opened before",
    OPNX2 "There is no such file to open",
    OPNX3 "The file may not be read",
    OPNX4 "The file may not be written",
    OPNX9 "The file is in use in a way that rules this out",
    OPNX10 "The disk has no room for the file",
    OPNX13 "The file must be opened to read, write or append",
    OPNX14 "The device has no such data mode",
    DESX1 "That is no JFN, terminal or string pointer",
    DESX3 "That JFN stands for no file",
    DESX4 "A JFN is needed, and not a terminal or a string",
    DESX5 "The file must be opened first",
    DESX7 "That JFN holds only the text of a name",
    DESX8 "A disk file is needed",
    CLSX1 "There is no opening to close",
    RJFNX1 "The file must be closed before its JFN is released",
    DELFX1 "The file may not be deleted",
    SFPTX2 "This opening has no position to set",
    SFPTX3 "A position cannot be negative",
    SFBSX2 "A byte has from 1 to 36 bits",
    IOX1 "This opening does not allow reading",
    IOX2 "This opening does not allow writing",
    IOX3 "This opening goes only from start to end",
    IOX4 "The file has no more to read",
    IOX5 "The host could not read or write the file",
    PMAPX1 "The file's opening does not allow that mapping",
    PMAPX2 "A page cannot be mapped from one file to another",
    SPACX1 "That page cannot be given that access",
    FRKHX1 "No fork has that handle",
    FRKHX2 "That fork is not below this one",
    FRKHX3 "The handle must mean a single fork",
    FRKHX4 "The fork must be stopped first",
    FRKHX5 "The fork has never run",
    GTABX1 "There is no such system table",
    STDVX1 "No device has that name",
    DEVX1 "No device has that designator",
    TERMX1 "Terminal codes end at 35",
    ATIX1 "A key cannot be given that channel",
    TTYX1 "A terminal is needed",
    RSCNX2 "RSCAN has no such function",
    CFRKX3 "The job has all the forks that it can have",
    KFRKX1 "The top fork cannot be killed",
    KFRKX2 "A fork cannot kill itself",
    HFRKX1 "A fork halts itself with HALTF",
    GETX1 "That is not a save file",
    SFRVX1 "The entry vector has no such entry",
    NOUTX1 "Numbers are printed in radixes from 2 to 36",
    NOUTX2 "The number is wider than its columns",
    IFIXX1 "Numbers are read in radixes from 2 to 36",
    IFIXX2 "A digit was expected",
    IFIXX3 "The number does not fit in a word",
    GFDBX1 "A file's descriptor has no such word to read",
    GFDBX2 "The count is zero, or runs past the file's descriptor",
    CFDBX1 "A file's descriptor has no such word to change",
    CFDBX2 "Those bits of a file's descriptor are fixed",
    CFDBX3 "This file's descriptor may not be changed",
    CFDBX4 "That field cannot have that value",
    RNAMX1 "Only a disk file can be renamed, and only to another",
    RNAMX3 "The new name may not be written",
    BKJFX1 "The terminal can take back one character only",
    TIMEX1 "The time lies beyond the end of the day",
    ZONEX1 "There is no such time zone",
    DILFX1 "That does not read as a date",
    TILFX1 "That does not read as a time",
    DATEX1 "The year is too early or too late",
    DATEX2 "Months count from 0 to 11",
    DATEX3 "The month has no such day",
    DATEX5 "The date is too early or too late",
    FFUFX3 "The file has no pages from there on",
    SIRX1 "Interrupt tables cannot lie in the accumulators",
    SSAVX1 "A program can be saved only on the disk",
    SSAVX2 "A run of pages must have a negative count",
    SEVEX1 "The entry vector is too long",
    FLINX1 "A floating number was expected",
    FLINX2 "The number is too near zero to be held",
    FLINX3 "The number is too great to be held",
    FLINX4 "The floating number is not well formed",
    FLOTX1 "The digits are wider than their columns",
    FLOTX2 "The exponent is wider than its columns",
    RNAMX5 "The file with the new name is open",
    RNAMX8 "The file may not be renamed",
    RNAMX9 "There is no such file to rename",
    RNMX10 "The file to be renamed is open",
    RNMX12 "The old and the new name are the same",
    ILINS1 "A program cannot execute that word",
    ILINS2 "There is no such monitor call",
    ILINS3 "TOPS-10's calls need SYS:PA1050.EXE",
    LNSTX1 "That logical name is not defined",
    RDTX1 "That pointer does not lead into the text",
    GTJIX1 "The job's table has no such entry",
    GTJIX3 "That is no job's number",
    GNJFX1 "That was the last file of the group",
    PMAPX3 "Only a private page can be moved into a file",
    OPNX23 "The directory has too many temporary files",
    CLSX3 "Pages of the file are in use by a fork",
    MTOX1 "The device has no such function",
    IOX7 "The job has no room to do the transfer",
    OPNX25 "The device is read-only",
    GJFX40 "The file name has an unknown attribute",
    PRAX1 "PRARG has no such function",
    PRAX3 "That is too many words for PRARG",
    DBRKX1 "There is no interrupt to dismiss",
    DELFX2 "An open file cannot be removed for good",
    FRKHX7 "A fork's pages end at 777",
    DIRX1 "No directory has that number",
    ACESX1 "ACCES needs a longer block",
    GFUSX1 "GFUST has no such function",
    LSTRX1 "No call of this fork has failed yet",
    STYPX1 "There is no such type of terminal",
    IOX11 "The file is larger than is allowed",
    GETX3 "The program would replace pages that are in use",
    ARGX02 "The call has no such function",
    ARGX04 "The call needs a longer block",
    ARGX06 "There is no such page",
    ILLX01 "That page may not be read",
    ILLX02 "That page may not be written",
    GJFX51 "The buffer is too short for the file name",
    DATEX7 "The year has no such day",
    IOX33 "Too much has been typed ahead",
    IOX34 "The disk is full",
    PMAPX8 "The pages would point at each other, or too far",
    LOUTX1 "A job logs itself out with -1, not with its number",
    LOUTX2 "There is no other job to log out",
    GTABX2 "The system table has no such entry",
    RUNTX1 "The handle must mean one fork, or the job",
    ATIX2 "This fork has not been given the right to take ^C",
    DATEX4 "Weekdays count from 0 to 6",
    FLOTX3 "The exponent and its columns do not agree",
    HPTX1 "There is no such clock",
    ILINS4 "This program has said that it makes no TOPS-10 calls",
    SAVX1 "A program can be saved only on the disk",
    ARGX17 "The call needs a block of another length",
    ARGX23 "There is only section 0",
    LNSTX2 "LNMST has no such function",
    ACESX5 "ACCES was not told what to do",
    GTJIX2 "This is the only terminal",
    GTJIX4 "No job has that number",
    RCDIX2 "That does not read as a directory",
    STRX03 "The directory is unknown",
    PPNX1 "No directory has that project and programmer",
    CKAX1 "CHKAC needs a longer block",
    CKAX3 "There is no such kind of access",
    GJFX15 "That character does not confirm the name",
    GJFX41 "The name may have only six characters here",
    GJFX42 "The type may have only three characters here",
    GJFX48 "No more of the name has been typed",
    CLSX2 "The fork's primary input or output cannot be closed",
    OPNX26 "A string cannot be opened",
    DELX12 "The file's contents are kept nowhere else",
    WHELX1 "Only an operator may do that",
    CFDBX5 "Only a disk file has a descriptor",
    FFUFX1 "The file must be opened before its pages are sought",
    FFUFX2 "Only a disk file has pages",
    UFPGX1 "The file is not open for writing",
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
