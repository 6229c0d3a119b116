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
    let file = format!("asm/product-{arch}.S");
    if covered && cc::Build::new().file(file).cargo_warnings(false).try_compile("luxrand_asm").is_ok() {
        println!("cargo::rustc-cfg=luxrand_asm");
    }
}
