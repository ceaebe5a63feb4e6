//! `lisp10-web-bind MODULE.wasm DIR` writes the module with its bindings, and the built-in images, to DIR.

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
    Ok(())
}
