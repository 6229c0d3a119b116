//! `luxrand analyze spectrum`.

use std::f64::consts::{LN_10, TAU};

use luxrand_analysis::{Spectrum, System, spectrum};
use luxrand_measure::table::Table;
use serde_json::json;

use super::flags::{Figure, Format};
use super::matrices::{MATRICES, each_matrix};
use crate::chart::{Axis, Lines, Series};
use crate::console;
use crate::failure::Result;

/// Eigenvalues, Lyapunov exponent and entropy of the RANLUX and MIXMAX matrices
#[derive(clap::Args)]
pub struct Args {
    /// RANLUX or MIXMAX engines [default: those of James's three figures]
    #[arg(value_name = "SPEC", default_values = MATRICES, hide_default_value = true)]
    specs: Vec<String>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    figure: Figure,
}

/// The table has five decimals.
const RESOLVED: f64 = 1e-6;
/// Half the side of the square that shows the unit circle.
const WINDOW: f64 = 3.0;

const KEY: &str = "\
Lyapunov: ln of the largest modulus; smallest: ln of the smallest
entropy:  the sum of the positive logarithms
gap:      from the unit circle to the nearest eigenvalue; a K-system has one
error:    relative, estimated, of the worst eigenvalue";

impl Args {
    pub fn run(self) -> Result {
        let results = self.figure.around(|| each_matrix(&self.specs, spectrum), |all| charts(all))?;
        let mut table = Table::new(["matrix", "Lyapunov", "smallest", "entropy", "gap", "error", "K-system"]);
        for (system, found) in &results {
            if found.error > RESOLVED {
                console::warn(format_args!(
                    "{system}: doubles resolve these eigenvalues only to {:.0e}",
                    found.error
                ));
            }
            let (smallest, gap) = (found.eigenvalues[system.dimension() - 1], found.unit_circle_distance());
            table.row([
                system.to_string(),
                format!("{:.5}", found.lyapunov_exponent()),
                format!("{:.3}", smallest.log_modulus),
                format!("{:.3}", found.entropy()),
                format!("{gap:.5}"),
                format!("{:.0e}", found.error),
                match found.is_k_system() {
                    true => "yes",
                    false if found.error > RESOLVED => "unresolved",
                    false => "no",
                }
                .into(),
            ]);
        }
        let records = results.iter().map(|(system, found)| {
            let polar = found
                .eigenvalues
                .iter()
                .map(|l| json!({ "log_modulus": l.log_modulus, "argument": l.argument }));
            json!({
                "matrix": system.to_string(),
                "lyapunov_exponent": found.lyapunov_exponent(),
                "entropy": found.entropy(),
                "unit_circle_distance": found.unit_circle_distance(),
                "k_system": found.is_k_system(),
                "error": found.error,
                "eigenvalues": polar.collect::<Vec<_>>(),
            })
        });
        self.format.print("spectrum", records.collect(), format_args!("{table}\n{KEY}"))
    }
}

fn charts(results: &[(System, Spectrum)]) -> Vec<Lines> {
    let cartesian = |modulus: f64, argument: f64| (modulus * argument.cos(), modulus * argument.sin());
    let near = results.iter().map(|(system, found)| {
        let points = found.eigenvalues.iter().map(|l| cartesian(l.log_modulus.exp(), l.argument));
        Series::points(system.to_string(), points)
    });
    let circle = Series::dashed("unit circle", (0..=90).map(|i| cartesian(1.0, TAU * f64::from(i) / 90.0)));
    let axis = |label| Axis::linear(label).range(-WINDOW..WINDOW);
    let plane =
        Lines::new("Eigenvalues near the unit circle", axis("Re λ"), axis("Im λ"), near.chain([circle]));

    let ranked = results.iter().map(|(system, found)| {
        let rank = |i| i as f64 / (system.dimension() - 1) as f64;
        let points = found.eigenvalues.iter().enumerate().map(|(i, l)| (rank(i), l.log_modulus / LN_10));
        Series::line(system.to_string(), points.filter(|&(_, decades)| decades > -10.0))
    });
    let moduli = Lines::new(
        "All eigenvalues, from the largest to the smallest\nThe one that an extended MIXMAX has below 1e-10 is left out",
        Axis::linear("rank, as a fraction of N"),
        Axis::linear("log₁₀ |λ|"),
        ranked,
    );
    vec![Lines { square: true, ..plane }, moduli]
}
