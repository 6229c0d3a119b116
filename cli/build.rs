//! Records the compiler and target for `info` and `bench`.

use std::env;
use std::error::Error;
use std::process::Command;

fn main() -> Result<(), Box<dyn Error>> {
    let compiler = Command::new(env::var("RUSTC")?).arg("--version").output()?.stdout;
    println!("cargo::rustc-env=BUILD_COMPILER={}", String::from_utf8(compiler)?.trim());
    println!("cargo::rustc-env=BUILD_TARGET={}", env::var("TARGET")?);
    println!("cargo::rustc-env=BUILD_OPT_LEVEL={}", env::var("OPT_LEVEL")?);
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
