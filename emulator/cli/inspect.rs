//! `lisp10 inspect`: what a save file is, or what a tape holds.

use std::io::Write;
use std::ops::Range;
use std::path::Path;

use anyhow::Result;
use lisp10_archive::{Sysout, Tape};
use lisp10_isa::save::{Directory, EntryVector, Page, SaveFile};

use crate::arguments::Machine;
use crate::extract;
use crate::program::{Program, read};

pub fn describe(image: &Path, machine: &Machine, output: &mut impl Write) -> Result<()> {
    let program = Program::image(Some(image))?;
    let file = match program.save_file(machine.word_format) {
        Ok(file) => file,
        Err(error) => {
            let tape = read(image)
                .ok()
                .and_then(|bytes| Tape::read(&bytes))
                .ok_or(error)?;
            writeln!(output, "file:        {}", image.display())?;
            write!(output, "format:      DUMPER tape\n{tape}")?;
            return extract::report_damage(image, &tape);
        }
    };
    let SaveFile {
        format,
        directory,
        words,
        ..
    } = &file;
    writeln!(output, "file:        {}", program.name())?;
    writeln!(output, "format:      {}", directory.kind)?;
    writeln!(output, "word format: {format}")?;
    writeln!(
        output,
        "size:        {} words, {} pages",
        words.len(),
        file.page_count()
    )?;
    let EntryVector { length, address } = directory.entry;
    match length {
        _ if address.bits() == 0 => writeln!(output, "start:       none")?,
        0 | 1 | EntryVector::JRST => writeln!(output, "start:       {:06o}", address.bits())?,
        _ => writeln!(
            output,
            "start:       {:06o}, in an entry vector of {length} words",
            address.bits()
        )?,
    }
    page_map(directory, output)?;

    let listed = directory
        .pages
        .iter()
        .filter_map(|page| page.file_page)
        .max();
    let further = listed.map_or(0, |last| file.page_count() - 1 - last as usize);
    if let Some(sysout) = Sysout::of(&file)? {
        let kind = if sysout.is_makesys {
            "MAKESYS"
        } else {
            "SYSOUT"
        };
        writeln!(
            output,
            "Interlisp-10 {kind}, which needs {} and maps these pages itself:",
            sysout.parent
        )?;
        for run in &sysout.runs {
            let place = if run.start < 0o1000 {
                ""
            } else {
                "  in the swapper's store"
            };
            writeln!(output, "  {}{place}", pages(run.clone()))?;
        }
    } else if further > 0 {
        writeln!(
            output,
            "  and {further} further file pages, for the program to map itself"
        )?;
    }

    let mut symbols = match program.assembly(machine, &file)? {
        Some(assembly) => assembly.table(),
        None => file.core().symbols(),
    };
    symbols.sort_by_key(|symbol| symbol.value);
    writeln!(output, "symbols:     {}", symbols.len())?;
    Ok(symbols
        .iter()
        .try_for_each(|symbol| writeln!(output, "  {}  {}", symbol.value, symbol.name))?)
}

fn pages(range: Range<u32>) -> String {
    if range.len() == 1 {
        format!("{:03o}", range.start)
    } else {
        format!("{:03o}-{:03o}", range.start, range.end.saturating_sub(1))
    }
}

fn page_map(directory: &Directory, output: &mut impl Write) -> Result<()> {
    writeln!(output, "page map:")?;
    let follows = |a: &Page, b: &Page| {
        (a.number + 1, a.file_page.map(|page| page + 1), a.writable)
            == (b.number, b.file_page, b.writable)
    };
    for group in directory.pages.chunk_by(follows) {
        let (first, count) = (group[0], group.len() as u32);
        let access = if first.writable {
            "writable "
        } else {
            "read-only"
        };
        let source = first.file_page.map_or("zeros".into(), |page| {
            format!("from file page {}", pages(page..page + count))
        });
        writeln!(
            output,
            "  {:<7}  {access}  {source}",
            pages(first.number..first.number + count)
        )?;
    }
    let spans: Vec<_> = directory
        .blocks
        .iter()
        .map(|block| {
            (
                block.address.page() as u32,
                block.address.offset(block.words.len() as i32 - 1).page() as u32,
            )
        })
        .collect();
    for group in spans.chunk_by(|a, b| (a.1..=a.1 + 1).contains(&b.0)) {
        writeln!(
            output,
            "  {:<7}  writable   from {} blocks",
            pages(group[0].0..group[group.len() - 1].1 + 1),
            group.len()
        )?;
    }
    Ok(())
}
