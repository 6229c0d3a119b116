//! Embeds every file of known answers, so that `luxrand verify` needs no other file.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

/// Seeded streams, states as upstream saves them, and states as users hold them.
const FOLDERS: [&str; 3] = ["", "states", "files"];

fn main() -> Result<(), Box<dyn Error>> {
    let (root, mut list) = (env::var("CARGO_MANIFEST_DIR")?, String::new());
    println!("cargo::rerun-if-changed=.");
    for folder in FOLDERS.into_iter().filter(|folder| Path::new(&root).join(folder).is_dir()) {
        let files = fs::read_dir(Path::new(&root).join(folder))?.map(|file| file.map(|file| file.path()));
        let mut paths = files.collect::<Result<Vec<_>, _>>()?;
        // The top folder also holds this crate's own files.
        let is_data = |path: &Path| path.extension().is_some_and(|end| end == "json" || end == "jsonl");
        paths.retain(|path| !folder.is_empty() || is_data(path));
        paths.sort();
        for path in paths {
            let name = path.file_name().unwrap_or_default();
            writeln!(
                list,
                "File {{ folder: {folder:?}, name: {name:?}, bytes: include_bytes!({path:?}) }},"
            )?;
        }
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("files.rs"), format!("&[{list}]"))?)
}
