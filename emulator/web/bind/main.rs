//! `lisp10-web-bind MODULE.wasm DIR` writes to DIR the module with its bindings, the built-in
//! images, and their kernel's stamp and sources.

use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [module, folder] = &arguments[..] else {
        bail!("usage: lisp10-web-bind MODULE.wasm DIR");
    };
    Bindgen::new()
        .input_path(module)
        .out_name("machine")
        .web(true)?
        .typescript(true)
        .remove_name_section(true)
        .generate(folder)?;
    for image in &lisp10_images::IMAGES {
        fs::write(folder.join(image.name).with_extension("exe"), image.bytes)?;
    }
    // The stamp in octal, and then each file's name and text, with a NUL between any two.
    let mut kernel = format!("{:o}", lisp10_images::KERNEL_STAMP).into_bytes();
    for file in lisp10_lispsys::kernel_sources() {
        kernel.extend([b"\0", file.name.as_bytes(), b"\0", file.bytes].concat());
    }
    Ok(fs::write(folder.join("kernel.sources"), kernel)?)
}
