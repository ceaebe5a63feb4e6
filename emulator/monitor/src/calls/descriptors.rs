//! What is known about a file or a device: sizes, dates and characteristics.

use chrono::{DateTime, Utc};
use lisp10_isa::Word;

use super::Outcome;
use super::files::{DATA_MODES, delete};
use super::job::USER;
use super::names::{STRUCTURE, flags_of};
use crate::disk::FileId;
use crate::disk::file::SharedFile;
use crate::error::Code;
use crate::format::date;
use crate::job::Job;
use crate::port::{DVDES, DVNUL, DVTTY, Port, string_pointer};

const FBLEN: usize = 0o37;
const FBCTL: usize = 1;
const FBPRT: usize = 4;
const FBGEN: usize = 7;
const FBBYV: usize = 0o11;
const FBSIZ: usize = 0o12;
/// The dates of the last change, of creation, of the last write and of the last read.
const FB_DATES: [usize; 4] = [5, 0o13, 0o14, 0o15];
const FB_TMP: u32 = 0;
const FB_DEL: u32 = 3;
const FB_NXF: u32 = 4;

/// Each device's name, type and characteristics.
const DEVICES: [(&str, u32, u32); 4] = [
    (STRUCTURE, 0, 0o731000),
    ("DSK", 0, 0o731000),
    ("TTY", DVTTY, 0o651000),
    ("NUL", DVNUL, 0o611000),
];

impl Job {
    /// A file that is not on the host was written now.
    pub(super) fn written(&mut self, id: &FileId) -> DateTime<Utc> {
        let on_host = self.disk.stamp(id).and_then(|stamp| stamp.written);
        let seconds = on_host.and_then(|time| time.duration_since(std::time::UNIX_EPOCH).ok());
        let date =
            seconds.and_then(|seconds| DateTime::from_timestamp(seconds.as_secs() as i64, 0));
        self.time.date_of(date.unwrap_or_else(Utc::now))
    }
}

/// The name in AC1's JFN, and its pages unless it is new and not yet open.
fn described(job: &mut Job, to_change: bool) -> Result<(FileId, Option<SharedFile>), Code> {
    let jfn = job.jfns.get(job.ac(1).right())?;
    let id = jfn.file_id()?.clone();
    let file = match jfn.open_file() {
        Ok((_, file)) => Some(file.clone()),
        Err(_) if job.disk.exists(&id) => Some(job.disk.load(&id, to_change)?),
        Err(_) => None,
    };
    Ok((id, file))
}

pub(super) fn sizef(job: &mut Job) -> Outcome {
    let (_, file) = described(job, false)?;
    let (length, pages) = file.map_or((0, 0), |file| {
        (file.borrow().length, file.borrow().page_count())
    });
    job.set_ac(2, Word::new(length));
    job.set_ac(3, Word::new(pages as u64));
    Ok(())
}

fn descriptor(job: &mut Job) -> Result<[Word; FBLEN], Code> {
    let (id, file) = described(job, false)?;
    let mut block = [Word::ZERO; FBLEN];
    block[0] = Word::new(FBLEN as u64);
    let temporary = job.jfns.get(job.ac(1).right())?.temporary;
    block[FBCTL] = flags_of(&[(FB_TMP, temporary), (FB_NXF, !job.disk.exists(&id))]);
    block[FBPRT] = Word::from_halves(0o500000, 0o777700);
    block[FBGEN] = Word::from_halves(id.name.generation, 0);
    if let Some(file) = file.as_ref().map(|file| file.borrow()) {
        block[FBBYV] = Word::new(file.page_count() as u64).with_field(6, 11, file.byte_size.into());
        block[FBSIZ] = Word::new(file.length);
    }
    let written = date::to_word(job.written(&id)).unwrap_or_default();
    FB_DATES.iter().for_each(|&index| block[index] = written);
    Ok(block)
}

pub(super) fn gtfdb(job: &mut Job) -> Outcome {
    let (count, first) = (job.ac(2).left() as usize, job.ac(2).right() as usize);
    let block = descriptor(job)?;
    let rest = block
        .get(first..)
        .filter(|rest| !rest.is_empty())
        .ok_or(Code::GFDBX1)?;
    job.write_block(
        job.ac(3).address(),
        rest.get(..count)
            .filter(|_| count != 0)
            .ok_or(Code::GFDBX2)?,
    )
}

/// The byte size, the length and deletion take effect. The host has no place for the other fields.
pub(super) fn chfdb(job: &mut Job) -> Outcome {
    let (index, mask) = (job.ac(1).field(9, 17) as usize, job.ac(2));
    let block = descriptor(job).map_err(|code| {
        if code == Code::DESX8 {
            Code::CFDBX5
        } else {
            code
        }
    })?;
    let old = *block.get(index).ok_or(Code::CFDBX1)?;
    let new = old & !mask | job.ac(3) & mask;
    let (id, Some(file)) = described(job, true)? else {
        return Ok(());
    };
    let (byte_size, length) = match index {
        _ if new == old => return Ok(()),
        FBCTL if new.has_bit(FB_DEL) => return Ok(delete(job, &id)?),
        FBBYV if new.field(6, 11) != old.field(6, 11) => {
            (new.field(6, 11) as u32, file.borrow().length)
        }
        FBSIZ => (file.borrow().byte_size, new.bits()),
        0 | 2 | 3 | FBGEN => return Err(Code::CFDBX2.into()),
        _ => return Ok(()),
    };
    if !(1..=36).contains(&byte_size) {
        return Err(Code::CFDBX4.into());
    }
    let (temporary, is_open) = (job.disk.is_temporary(&id), file.borrow().writers > 0);
    if !is_open {
        job.disk
            .check_writable(&id, temporary)
            .map_err(|_| Code::CFDBX3)?;
    }
    file.borrow_mut().set_length(length, byte_size)?;
    if !is_open {
        job.disk.store(&id, &file, temporary)?;
    }
    Ok(())
}

/// The host keeps one date for a file, which stands for all of TOPS-20's.
pub(super) fn rftad(job: &mut Job) -> Outcome {
    let written = match job.port_in(1)? {
        Port::File(_) => descriptor(job)?[FB_DATES[0]],
        _ => Word::ONES,
    };
    let dates: Vec<Word> = (0..job.ac(3).right())
        .map(|index| if index < 4 { written } else { Word::ONES })
        .collect();
    job.write_block(job.ac(2).address(), &dates)
}

pub(super) fn gfust(job: &mut Job) -> Outcome {
    if job.ac(1).left() > 1 {
        return Err(Code::GFUSX1.into());
    }
    job.jfns.get(job.ac(1).right())?.file_id()?;
    job.output(2, USER.as_bytes())
}

fn paged_file(job: &mut Job, number: u32) -> Result<SharedFile, Code> {
    let jfn = job.jfns.get(number)?;
    match (jfn.parse_only, &jfn.opening) {
        (true, _) => Err(Code::DESX7),
        (_, None) => Err(Code::FFUFX1),
        (_, Some(opening)) => opening.file.clone().ok_or(Code::FFUFX2),
    }
}

/// The first page that exists, from the one given.
pub(super) fn ffufp(job: &mut Job) -> Outcome {
    let handle = job.ac(1);
    let file = paged_file(job, handle.left())?;
    let used = (handle.right() as usize..file.borrow().extent())
        .find(|&page| file.borrow().page(page).is_some());
    job.set_ac(1, handle.with_right(used.ok_or(Code::FFUFX3)? as u32));
    Ok(())
}

/// The first page that does not exist, from the one given. It takes `page,,JFN`, and gives `JFN,,page`.
pub(super) fn ffffp(job: &mut Job) -> Outcome {
    let handle = job.ac(1).swapped();
    let file = paged_file(job, handle.left())?;
    let free = (handle.right()..1 << 18).find(|&page| file.borrow().page(page as usize).is_none());
    job.set_ac(1, free.map_or(Word::ONES, |page| handle.with_right(page)));
    Ok(())
}

/// The answer concerns the JFN in the block's last word. Anything may be read, and written if its mount allows.
pub(super) fn chkac(job: &mut Job) -> Outcome {
    const CK_JFN: u32 = 0;
    let Some(&[access, .., file]) = job
        .read_block(job.ac(2).address(), 5)?
        .first_chunk::<5>()
        .filter(|_| job.ac(1).right() >= 5)
    else {
        return Err(Code::CKAX1.into());
    };
    let id = match job.ac(1).has_bit(CK_JFN) {
        true => Some(job.jfns.get(file.right())?.file_id()?.clone()),
        false => None,
    };
    let is_allowed = match access.bits() {
        // Reading, executing, listing and connecting.
        0 | 2 | 4 | 5 | 0o10 => true,
        1 | 3 | 0o11 => id.is_none_or(|id| job.disk.check_writable(&id, false).is_ok()),
        _ => return Err(Code::CKAX3.into()),
    };
    job.set_ac(1, if is_allowed { Word::ONES } else { Word::ZERO });
    Ok(())
}

fn device(job: &mut Job, designator: Word) -> Result<(&'static str, u32, u32), Code> {
    let kind = match designator.left() {
        0 => match job.port(designator)? {
            Port::Terminal => DVTTY,
            Port::Null => DVNUL,
            _ => 0,
        },
        0o777777 if designator == Word::ONES => DVTTY,
        left => left.wrapping_sub(DVDES),
    };
    DEVICES
        .into_iter()
        .find(|device| device.1 == kind)
        .ok_or(Code::DEVX1)
}

fn designator(kind: u32) -> Word {
    Word::from_halves(DVDES + kind, if kind == DVTTY { 0 } else { 0o777777 })
}

pub(super) fn dvchr(job: &mut Job) -> Outcome {
    let (_, kind, characteristics) = device(job, job.ac(1))?;
    let modes = DATA_MODES.iter().map(|mode| 1 << mode).sum();
    job.set_ac(1, designator(kind));
    job.set_ac(2, Word::from_halves(characteristics + kind, modes));
    job.set_ac(3, designator(kind).with_left(0o777777));
    Ok(())
}

pub(super) fn devst(job: &mut Job) -> Outcome {
    let (name, ..) = device(job, job.ac(2))?;
    job.output(1, name.as_bytes())
}

/// A logical name means the disk.
pub(super) fn stdev(job: &mut Job) -> Outcome {
    let mut port = Port::Text(string_pointer(job.ac(1))?);
    let (text, _) = job.read_field(&mut port, |_, next| !b"\0 :".contains(&next))?;
    let name = String::from_utf8_lossy(&text).to_ascii_uppercase();
    let kind = match DEVICES.into_iter().find(|device| device.0 == name) {
        Some((_, kind, _)) => kind,
        None if job.disk.device_directory(&name, job.connected).is_ok() => 0,
        None => return Err(Code::STDVX1.into()),
    };
    job.update(1, port);
    job.set_ac(2, designator(kind));
    Ok(())
}
