//! Makes the images: assembles the kernel, runs `base.loadup` on it, and runs each dialect's loadup on the result.

mod loadup;

use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use anyhow::{Result, anyhow, ensure};
use lisp10_asm::{Options, Source};
use lisp10_isa::save::{JBVER, WordFormat};
use lisp10_lispsys::{COMPILER, CORE, DIALECT, INTERLISP, KERNEL, STANDARD, ZETALISP};

use loadup::{Image, Stage};

const BASE: Stage = Stage {
    name: "base",
    folders: &[KERNEL, CORE, COMPILER],
};
const DIALECTS: [Stage; 3] = [
    Stage {
        name: "interlisp",
        folders: &[CORE, COMPILER, INTERLISP],
    },
    Stage {
        name: "standard",
        folders: &[COMPILER, DIALECT, STANDARD],
    },
    Stage {
        name: "zetalisp",
        folders: &[COMPILER, DIALECT, ZETALISP],
    },
];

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
            let bytes = WordFormat::AnsiAscii.encode(&words);
            load_up(
                &Image {
                    name: "kernel",
                    bytes,
                },
                &out,
            )?
        }
    };
    for (stage, bytes) in DIALECTS.iter().zip(images) {
        fs::write(out.join(stage.name).with_extension("exe"), bytes)?;
    }
    Ok(())
}

fn prebuilt(directory: &Path) -> Vec<Vec<u8>> {
    if directory.exists() {
        println!("cargo::rerun-if-changed={}", directory.display());
    }
    DIALECTS
        .map(|stage| fs::read(directory.join(stage.name).with_extension("exe")).unwrap_or_default())
        .into()
}

fn load_up(kernel: &Image, scratch: &Path) -> Result<Vec<Vec<u8>>> {
    let base = &loadup::run(&BASE, kernel, scratch)?;
    thread::scope(|scope| {
        let threads = DIALECTS.map(|stage| scope.spawn(move || loadup::run(&stage, base, scratch)));
        let images = threads
            .into_iter()
            .map(|thread| thread.join().map_err(|_| anyhow!("a loadup panicked"))?);
        images.map(|image| Ok(image?.bytes)).collect()
    })
}
