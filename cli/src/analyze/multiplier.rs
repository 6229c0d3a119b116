//! `luxrand analyze multiplier`.

use luxrand_analysis::multiplier;
use luxrand_measure::table::Table;
use serde_json::json;

use super::cells::probability;
use super::flags::{Format, count};
use crate::failure::Result;

/// The hex digits of the RANLUX++ multiplier a^p mod m, and their runs
#[derive(clap::Args)]
pub struct Args {
    /// Values of p from 24 up, or the levels 0 to 4
    #[arg(value_name = "LUXURY", default_values = ["24", "48", "97", "223", "389", "1024", "2048"], value_parser = count)]
    luxuries: Vec<u64>,
    #[command(flatten)]
    format: Format,
}

const KEY: &str = "\
pairs, triples: places where 2 or 3 adjacent digits are equal; independent digits have 8.94 and 0.55
p-value:        the chance that independent digits have as many pairs or more
entropy:        of the digits' frequencies, in bits, at most 4";

impl Args {
    pub fn run(self) -> Result {
        let results = self.luxuries.iter().map(|&p| Ok(multiplier(p)?)).collect::<Result<Vec<_>>>()?;
        let (mut digits, mut runs) =
            (Table::plain(), Table::new(["p", "pairs", "triples", "p-value", "entropy"]));
        for found in &results {
            let (high, low) = found.digits.split_at(found.digits.len() / 2);
            digits.row([&format!("p = {}", found.luxury), high]);
            digits.row(["", low]);
            let (pairs, triples) = (found.pairs.to_string(), found.triples.to_string());
            let entropy = format!("{:.2}", found.entropy);
            runs.row([found.luxury.to_string(), pairs, triples, probability(found.p_value), entropy]);
        }
        let records = results.iter().map(|found| {
            json!({
                "luxury": found.luxury,
                "digits": found.digits,
                "pairs": found.pairs,
                "triples": found.triples,
                "p_value": found.p_value,
                "entropy": found.entropy,
            })
        });
        self.format.print("multiplier", records.collect(), format_args!("{digits}\n{runs}\n{KEY}"))
    }
}
