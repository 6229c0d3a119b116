//! Records the compiler and target for `info` and `bench`, and embeds the known answers for `verify`.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let compiler = Command::new(env::var("RUSTC")?).arg("--version").output()?.stdout;
    println!("cargo::rustc-env=BUILD_COMPILER={}", String::from_utf8(compiler)?.trim());
    println!("cargo::rustc-env=BUILD_TARGET={}", env::var("TARGET")?);
    println!("cargo::rustc-env=BUILD_OPT_LEVEL={}", env::var("OPT_LEVEL")?);
    println!("cargo::rerun-if-changed=vectors");

    let vectors = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("vectors");
    let mut files = Vec::new();
    for folder in [vectors.clone(), vectors.join("states")] {
        for file in fs::read_dir(folder)? {
            files.push(file?.path());
        }
    }
    files.sort();
    let mut list = String::new();
    for path in files.iter().filter(|path| path.is_file()) {
        writeln!(list, "({:?}, include_bytes!({path:?})),", path.file_name().unwrap_or_default())?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("vectors.rs"), format!("&[{list}]"))?)
}
