//! The program that the user named, and where its symbols come from.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use lisp10_archive::Sysout;
use lisp10_asm::{Options, Source};
use lisp10_isa::Word;
use lisp10_isa::save::{JBVER, SaveFile, WordFormat};
use lisp10_monitor::Job;

use crate::arguments::Machine;
use crate::{assemble, command_line, neighbours, tell};

const LARGEST_FILE: u64 = 256 << 20;

pub enum Program {
    BuiltIn(&'static lisp10_images::Image),
    Saved(PathBuf),
    Assembled(PathBuf, lisp10_asm::Program),
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read =
        File::open(path).and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut bytes));
    let length = read.with_context(|| format!("cannot read {}", path.display()))?;
    ensure!(
        length as u64 <= LARGEST_FILE,
        "{} is larger than {} MB",
        path.display(),
        LARGEST_FILE >> 20
    );
    Ok(bytes)
}

/// A generation may follow it, as in `hello.mac.3`.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    let is_number =
        |end: &std::ffi::OsStr| end.to_str().is_some_and(|end| end.parse::<u32>().is_ok());
    match path.extension() {
        Some(end) if is_number(end) => has_extension(&path.with_extension(""), extension),
        end => end.is_some_and(|end| end.eq_ignore_ascii_case(extension)),
    }
}

impl Program {
    /// A built-in image by its name, or else a save file. The default is the first built-in one.
    pub fn image(name: Option<&Path>) -> Result<Self> {
        let images = &lisp10_images::IMAGES;
        let name = name.unwrap_or(images[0].name.as_ref());
        match images
            .iter()
            .find(|image| name.as_os_str().eq_ignore_ascii_case(image.name))
        {
            Some(image) if image.bytes.is_empty() => {
                bail!("this binary was built without the image {}", image.name)
            }
            Some(image) => Ok(Self::BuiltIn(image)),
            None if name.symlink_metadata().is_ok() => Ok(Self::Saved(name.into())),
            None => bail!(
                "there is no file {}, and the built-in images are {}",
                name.display(),
                images.each_ref().map(|image| image.name).join(", ")
            ),
        }
    }

    /// A source, which is assembled, or a save file.
    pub fn open(path: &Path) -> Result<Self> {
        if !has_extension(path, "mac") {
            return Ok(Self::Saved(path.into()));
        }
        let program = assemble::from_files(&[path.into()], &Options::default())?;
        ensure!(
            program.entry.is_some(),
            "{} has no start address: name one after END",
            path.display()
        );
        Ok(Self::Assembled(path.into(), program))
    }

    pub fn name(&self) -> Cow<'_, str> {
        match self {
            Self::BuiltIn(image) => image.name.into(),
            Self::Saved(path) | Self::Assembled(path, _) => path.to_string_lossy(),
        }
    }

    fn bytes(&self, format: Option<WordFormat>) -> Result<Cow<'static, [u8]>> {
        let format = format.unwrap_or(WordFormat::AnsiAscii);
        Ok(match self {
            Self::BuiltIn(image) if format == WordFormat::AnsiAscii => image.bytes.into(),
            Self::BuiltIn(image) => format
                .encode(&WordFormat::AnsiAscii.decode(image.bytes))
                .into(),
            Self::Saved(path) => read(path)?.into(),
            Self::Assembled(_, program) => format
                .encode(&program.core().to_exe(program.entry_vector()))
                .into(),
        })
    }

    pub fn save_file(&self, format: Option<WordFormat>) -> Result<SaveFile> {
        lisp10_archive::read_save_file(&self.bytes(format)?, format)
            .with_context(|| self.name().into_owned())
    }

    /// The header, if this is an image of the original Interlisp-10.
    pub fn sysout(&self, format: Option<WordFormat>) -> Result<Option<Sysout>> {
        match self {
            Self::Saved(_) => {
                Sysout::of(&self.save_file(format)?).with_context(|| self.name().into_owned())
            }
            _ => Ok(None),
        }
    }

    pub fn load(&self, job: &mut Job, machine: &Machine) -> Result<()> {
        let format = machine.word_format;
        if let Self::Saved(path) = self {
            if let Some(sysout) = self.sysout(format)? {
                let needed = sysout.needs(&neighbours::of(path, machine));
                for file in needed.with_context(|| self.name().into_owned())? {
                    file.lend(job);
                }
            }
            return Ok(job.load_file(path)?);
        }
        let name = command_line::guest_name(&Path::new(&*self.name()).with_extension("exe"));
        Ok(job.load_bytes(&name, self.bytes(format)?)?)
    }

    /// The assembly behind the program, if it is at hand: the sources that the user named, or the built-in kernel's
    /// if the program bears its stamp.
    pub fn assembly(
        &self,
        machine: &Machine,
        file: &SaveFile,
    ) -> Result<Option<Cow<'_, lisp10_asm::Program>>> {
        let stamp = file.core().get(JBVER);
        if !machine.symbol_sources.is_empty() {
            let program = assemble::from_files(&machine.symbol_sources, &Options::default())?;
            if program.core().get(JBVER) != stamp {
                tell(format_args!(
                    "lisp10: {} was not made from exactly these sources",
                    self.name()
                ));
            }
            return Ok(Some(Cow::Owned(program)));
        }
        Ok(match self {
            Self::Assembled(_, program) => Some(Cow::Borrowed(program)),
            _ => {
                let sources =
                    lisp10_lispsys::kernel_sources().map(|file| Source::new(file.name, file.bytes));
                let stamp = Word::new(lisp10_images::KERNEL_STAMP);
                lisp10_debugger::kernel_behind(file, stamp, || sources.collect())?.map(Cow::Owned)
            }
        })
    }
}
