//! Compiles the rivals with every advantage: for this very CPU, while Luxrand is built for any.

fn main() {
    println!("cargo::rerun-if-changed=src/rivals.cc");
    // Clippy links nothing, so linting needs none of the rivals' libraries.
    println!("cargo::rerun-if-env-changed=CLIPPY_ARGS");
    if std::env::var_os("CLIPPY_ARGS").is_some() {
        return;
    }
    let mut build = cc::Build::new();
    build.cpp(true).std("c++17").opt_level(3).flag_if_supported("-march=native").define("HAVE_INLINE", None);
    if let Err(error) = build.file("src/rivals.cc").try_compile("upstreams") {
        println!(
            "cargo::error=the rivals need Debian's g++ libboost1.81-dev libclhep-dev libgsl-dev librandom123-dev: {error}"
        );
    }
    for library in ["CLHEP", "gsl", "gslcblas"] {
        println!("cargo::rustc-link-lib={library}");
    }
}
