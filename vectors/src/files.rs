//! The files that `build.rs` has embedded.

pub struct File {
    pub folder: &'static str,
    pub name: &'static str,
    pub bytes: &'static [u8],
}

pub static FILES: &[File] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

pub fn read(folder: &str, name: &str) -> &'static [u8] {
    let file = FILES.iter().find(|file| (file.folder, file.name) == (folder, name));
    file.unwrap_or_else(|| panic!("an answer names {folder}/{name}, which is missing")).bytes
}
