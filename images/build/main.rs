//! Makes the images: assembles the kernel, runs `base.loadup` on it, and runs each dialect's loadup on the result.

mod loadup;

use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use anyhow::{Result, anyhow, ensure};
use lisp10_asm::{Options, Source};
use lisp10_isa::save::{JBVER, WordFormat};

use loadup::{Image, Workshop};

const DIALECTS: [&str; 3] = ["interlisp", "standard", "zetalisp"];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=.");
    println!("cargo::rerun-if-env-changed=LISP10_IMAGES");
    let out = PathBuf::from(env::var("OUT_DIR")?);

    let sources: Vec<_> = lisp10_lispsys::kernel_sources()
        .map(|file| Source::new(file.name, file.bytes))
        .collect();
    let kernel = lisp10_asm::assemble(&sources, &Options::default());
    let stamp = kernel
        .as_ref()
        .map_or(0, |kernel| kernel.core().get(JBVER).bits());
    fs::write(out.join("stamp.rs"), format!("{stamp:#o}"))?;

    let images = match env::var_os("LISP10_IMAGES") {
        Some(directory) => prebuilt(Path::new(&directory)),
        None => {
            let kernel = kernel?;
            ensure!(kernel.warnings.is_empty(), "{}", kernel.warnings);
            let words = kernel.core().to_exe(kernel.entry_vector());
            load_up(
                Image::kernel(WordFormat::AnsiAscii.encode(&words)),
                &Workshop::new(&out)?,
            )?
        }
    };
    for (name, bytes) in DIALECTS.iter().zip(images) {
        fs::write(out.join(name).with_extension("exe"), bytes)?;
    }
    Ok(())
}

fn prebuilt(directory: &Path) -> Vec<Vec<u8>> {
    if directory.exists() {
        println!("cargo::rerun-if-changed={}", directory.display());
    }
    DIALECTS
        .map(|name| fs::read(directory.join(name).with_extension("exe")).unwrap_or_default())
        .into()
}

fn load_up(kernel: Image, workshop: &Workshop) -> Result<Vec<Vec<u8>>> {
    let base = workshop.make("base", &kernel)?;
    thread::scope(|scope| {
        let threads = DIALECTS.map(|name| scope.spawn(|| workshop.make(name, &base)));
        let images = threads
            .into_iter()
            .map(|thread| thread.join().map_err(|_| anyhow!("a loadup panicked"))?);
        images.map(|image| Ok(image?.bytes)).collect()
    })
}
