//! `luxrand list`.

use luxrand::{Entry, Purpose};
use luxrand_measure::table::Table;
use serde_json::json;

use crate::console;
use crate::failure::Result;

/// List every engine
#[derive(clap::Args)]
pub struct Args {
    /// Print all that the catalog says of each engine, as JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result {
        if self.json {
            return console::print_json(&luxrand::catalog().map(described).collect::<Vec<_>>());
        }
        let mut table = Table::plain();
        for entry in luxrand::catalog() {
            let caution =
                if entry.purpose == Purpose::Teaching { " (for teaching and comparison only)" } else { "" };
            table.row([entry.name, purpose(entry).0, &format!("{}{caution}", entry.summary)]);
        }
        console::print(table)
    }
}

/// What an engine is for, in a word and in a phrase.
pub fn purpose(entry: &Entry) -> (&'static str, &'static str) {
    match entry.purpose {
        Purpose::General => ("general", "fit for new work, but not for cryptography"),
        Purpose::Upstream => ("upstream", "another library's stream, bit for bit, faults included"),
        Purpose::Teaching => ("teaching", "weak: for teaching and comparison only"),
        _ => ("special", "not a pseudorandom stream"),
    }
}

fn described(entry: &Entry) -> serde_json::Value {
    let parameters = entry.parameters.iter().map(|(key, meaning)| json!({ "key": key, "meaning": meaning }));
    json!({
        "name": entry.name,
        "summary": entry.summary,
        "purpose": purpose(entry).0,
        "origin": entry.origin,
        "parameters": parameters.collect::<Vec<_>>(),
        "seeds": entry.seeds,
        "flaws": entry.flaws,
        "formats": entry.formats,
        "examples": entry.examples,
    })
}
