//! Assembles `asm/` where the target and a working assembler allow it. Otherwise Rust stands in.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=asm");
    println!("cargo::rustc-check-cfg=cfg(luxrand_asm)");
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let arch = target("ARCH");
    // The sources are in GNU syntax, for 64-bit pointers and little-endian limbs.
    let covered = ["x86_64", "aarch64"].contains(&arch.as_str())
        && target("POINTER_WIDTH") == "64"
        && target("ENDIAN") == "little"
        && target("ENV") != "msvc";
    if !covered {
        return;
    }
    let routines: &[&str] =
        if arch == "x86_64" { &["product", "stepping", "sticky"] } else { &["product", "stepping"] };
    let files = routines.iter().map(|routine| format!("asm/{routine}-{arch}.S"));
    match cc::Build::new().files(files).cargo_warnings(false).try_compile("luxrand_asm") {
        Ok(()) => println!("cargo::rustc-cfg=luxrand_asm"),
        Err(error) => {
            println!(
                "cargo::warning=asm/ could not be assembled, so Rust stands in: the numbers are the same, but \
                 RANLUX seeds, skips and short streams are slower. Set CC to a working C compiler."
            );
            error.to_string().lines().for_each(|line| println!("cargo::warning={line}"));
        }
    }
}
