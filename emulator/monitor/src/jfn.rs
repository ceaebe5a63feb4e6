//! Job file numbers: the guest's handles on file names, and its openings of them.

use std::collections::{HashMap, VecDeque};

use lisp10_cpu::Frame;
use lisp10_isa::Word;

use crate::disk::file::SharedFile;
use crate::disk::specification::Specification;
use crate::disk::{Disk, FileId};
use crate::error::Code;

/// JFNs run from 1 to 77; 100 and 101 are the primary input and output.
const JFNS: usize = 0o100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Device {
    #[default]
    Disk,
    Terminal,
    Null,
}

#[derive(Default)]
pub(crate) struct Jfn {
    pub device: Device,
    pub id: FileId,
    pub temporary: bool,
    /// The generation was free when GTJFN chose it. If it is taken meanwhile, it is not overwritten.
    pub is_new: bool,
    /// What GTJFN was given, with its defaults filled in.
    pub specification: Specification,
    /// It stands for that text, and for no file.
    pub parse_only: bool,
    /// The files that GNJFN has yet to step to.
    pub group: VecDeque<FileId>,
    pub opening: Option<Opening>,
    pub owner: usize,
    /// Only the owner and the forks above it may use it.
    pub is_private: bool,
    /// How many pages of forks are mapped through it.
    pub mapped_pages: usize,
    /// GET's JFN goes when the last of them does.
    pub lives_by_its_pages: bool,
}

#[derive(Default)]
pub(crate) struct Opening {
    /// `None` for a device other than the disk.
    pub file: Option<SharedFile>,
    pub byte_size: u32,
    pub position: u64,
    pub reads: bool,
    pub writes: bool,
    /// It writes only at the end.
    pub appends: bool,
    /// The last read was past the end.
    pub at_end: bool,
    pub mode: Mode,
    /// The text has an editor's line numbers, which reading passes over.
    pub has_line_numbers: bool,
    /// The file was deleted while it was open, so closing keeps nothing.
    pub is_deleted: bool,
    /// Under OF%DUD: what each page that is mapped for writing held before, for PM%ABT to put back.
    pub kept_pages: HashMap<usize, Option<Frame>>,
}

/// How OPENF was asked to open a file.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mode {
    pub byte_size: u32,
    pub read: bool,
    pub write: bool,
    pub append: bool,
    pub thawed: bool,
    pub data_mode: u32,
    /// The whole of OPENF's AC2.
    pub flags: Word,
}

/// An editor's line number is a word of five digits, or five blanks, with bit 35 on.
pub(crate) fn is_line_number(word: Word) -> bool {
    let text = word.to_ascii();
    word.has_bit(35) && (text.iter().all(u8::is_ascii_digit) || text == *b"     ")
}

impl Jfn {
    /// The name of a disk file.
    pub fn file_id(&self) -> Result<&FileId, Code> {
        match (self.parse_only, self.device) {
            (true, _) => Err(Code::DESX7),
            (false, Device::Disk) => Ok(&self.id),
            (false, _) => Err(Code::DESX8),
        }
    }

    pub fn open_file(&self) -> Result<(&Opening, &SharedFile), Code> {
        let opening = self.opening.as_ref().ok_or(Code::DESX5)?;
        Ok((opening, opening.file.as_ref().ok_or(Code::DESX8)?))
    }

    pub fn open(&mut self, disk: &mut Disk, mode: Mode) -> Result<(), Code> {
        if self.parse_only {
            return Err(Code::DESX7);
        }
        if self.opening.is_some() {
            return Err(Code::OPNX1);
        }
        let writes = mode.write || mode.append;
        let file = match self.device {
            Device::Disk if writes => Some(self.open_to_write(disk, mode)?),
            Device::Disk if disk.exists(&self.id) => Some(disk.load(&self.id, false)?),
            Device::Disk => return Err(Code::OPNX2),
            Device::Terminal | Device::Null => None,
        };
        let appends = mode.append && !mode.write;
        let position = file
            .as_ref()
            .filter(|_| appends)
            .map_or(0, |file| file.borrow().length_in(mode.byte_size));
        // As on TOPS-20, a file that may be written anywhere may be read too.
        let reads = mode.read || mode.write && file.is_some();
        self.opening = Some(Opening {
            file,
            byte_size: mode.byte_size,
            position,
            reads,
            writes,
            appends,
            mode,
            ..Opening::default()
        });
        Ok(())
    }

    fn open_to_write(&self, disk: &mut Disk, mode: Mode) -> Result<SharedFile, Code> {
        let shared = match disk
            .file_in_use(&self.id)
            .filter(|file| file.borrow().writers > 0)
        {
            Some(file) if mode.thawed && file.borrow().thawed => file,
            Some(_) => return Err(Code::OPNX9),
            None => {
                disk.check_writable(&self.id, self.temporary)?;
                let keeps_contents = mode.read || mode.append;
                if keeps_contents && disk.exists(&self.id) {
                    disk.load(&self.id, true)?
                } else {
                    disk.create(&self.id, self.is_new)
                }
            }
        };
        let mut file = shared.borrow_mut();
        (file.writers, file.thawed) = (file.writers + 1, mode.thawed);
        if file.length == 0 {
            file.byte_size = mode.byte_size;
        }
        drop(file);
        Ok(shared)
    }

    /// The last writer's close makes the file permanent. If that fails, the file stays open.
    pub fn close(&mut self, disk: &mut Disk, abort: bool) -> Result<(), Code> {
        if let Some(Opening {
            file: Some(file),
            writes: true,
            is_deleted,
            ..
        }) = &self.opening
        {
            let (is_last, changed) = (file.borrow().writers == 1, file.borrow().changed);
            if *is_deleted {
                // The disk has forgotten it, and may have another of its name by now.
            } else if is_last && abort {
                disk.forget(&self.id);
            } else if is_last && changed {
                self.id.name.generation = disk.store(&self.id, file, self.temporary)?;
                self.is_new = false;
            }
            file.borrow_mut().writers -= 1;
        }
        self.opening = None;
        Ok(())
    }
}

pub(crate) struct Jfns {
    slots: Vec<Option<Jfn>>,
    /// The private JFNs that the call in progress may not use.
    pub hidden: Vec<u32>,
    /// The directories in which JFNs were asked for in vain.
    pub missing_mounts: Vec<String>,
}

impl Jfns {
    pub fn new() -> Self {
        Self {
            slots: (0..JFNS).map(|_| None).collect(),
            hidden: Vec::new(),
            missing_mounts: Vec::new(),
        }
    }

    pub fn assign(&mut self, jfn: Jfn, wanted: Option<u32>) -> Result<u32, Code> {
        let number = match wanted {
            Some(number) => self.check_free(number).map(|()| number)?,
            None => (1..JFNS as u32)
                .find(|&number| self.check_free(number).is_ok())
                .ok_or(Code::GJFX3)?,
        };
        self.slots[number as usize] = Some(jfn);
        Ok(number)
    }

    pub fn check_free(&self, number: u32) -> Result<(), Code> {
        match self.slots.get(number as usize) {
            Some(None) if number != 0 => Ok(()),
            Some(Some(_)) => Err(Code::GJFX2),
            _ => Err(Code::GJFX1),
        }
    }

    pub fn get(&mut self, number: u32) -> Result<&mut Jfn, Code> {
        match self.slots.get_mut(number as usize) {
            Some(slot) => slot
                .as_mut()
                .filter(|_| !self.hidden.contains(&number))
                .ok_or(Code::DESX3),
            None if matches!(number, 0o100 | 0o101 | 0o377777 | 0o400000..) => Err(Code::DESX4),
            None => Err(Code::DESX1),
        }
    }

    pub fn opening(&mut self, number: u32) -> Result<&mut Opening, Code> {
        self.get(number)?.opening.as_mut().ok_or(Code::DESX5)
    }

    pub fn release(&mut self, number: u32) {
        self.slots[number as usize] = None;
    }

    pub fn numbers(&self) -> Vec<u32> {
        (0..JFNS as u32)
            .filter(|&number| {
                self.slots[number as usize].is_some() && !self.hidden.contains(&number)
            })
            .collect()
    }

    /// Each private JFN, and its owner.
    pub fn private(&self) -> impl Iterator<Item = (u32, usize)> {
        let numbered = (0..).zip(&self.slots);
        numbered.filter_map(|(number, slot)| {
            Some((number, slot.as_ref().filter(|jfn| jfn.is_private)?.owner))
        })
    }

    pub fn openings_of(&mut self, id: &FileId) -> impl Iterator<Item = &mut Opening> {
        let jfns = self
            .slots
            .iter_mut()
            .flatten()
            .filter(move |jfn| jfn.id == *id);
        let openings = jfns.filter_map(|jfn| jfn.opening.as_mut());
        openings.filter(|opening| opening.file.is_some() && !opening.is_deleted)
    }
}
