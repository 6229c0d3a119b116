//! Times every row whose rival a registry ships.

fn main() -> std::process::ExitCode {
    luxrand_benches::main(luxrand_benches::rows())
}
