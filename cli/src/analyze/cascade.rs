//! `luxrand analyze cascade`.

use luxrand_analysis::{CorrelatedSet, Correlation, Trinomials};
use luxrand_measure::table::Table;
use serde_json::json;

use super::flags::{Figure, Format, count};
use crate::chart::{Axis, Lines, Series};
use crate::failure::Result;

/// A cascade's product polynomial and correlated sets, after Compagner
#[derive(clap::Args)]
pub struct Args {
    /// The registers, as in cascade:127=30,521=168
    #[arg(value_name = "SPEC", default_value = "cascade")]
    spec: String,
    /// Also give the correlation coefficient of this set of bit positions
    #[arg(long, value_name = "I,J,…", value_delimiter = ',', value_parser = count)]
    set: Option<Vec<u64>>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    figure: Figure,
}

/// The terms of the polynomial that the text shows at each end. The JSON has all.
const END_TERMS: usize = 5;

impl Args {
    pub fn run(self) -> Result {
        let cascade = Trinomials::from_spec(&self.spec)?;
        let correlation = self.set.as_ref().map(|set| cascade.correlation(set)).transpose()?;
        let (n, product, registers) = (cascade.degree(), cascade.product(), cascade.registers());
        let growth = self.figure.around(|| Ok(cascade.growth()), |growth| vec![chart(growth, n as f64)])?;

        let mut terms = Table::new(["t", "degree", "tap", "terms so far", "3^t"]);
        for (&(degree, tap, so_far), t) in registers.iter().zip(1..) {
            terms.row([t as usize, degree, tap, so_far, 3usize.pow(t)]);
        }
        let mut sets = Table::new(["size", "order", "of n/2"]);
        for set in &growth {
            let share = format!("{:.3}", 2.0 * set.order as f64 / n as f64);
            sets.row([set.size.to_string(), set.order.to_string(), share]);
        }
        let text = format!(
            "{terms}\nThe product has degree n = {n} and {} terms:\n{}\n\n\
             Correlated sets, by iterating that rule (well-tempered: of order above √n = {:.0}):\n{sets}{}",
            product.len(),
            polynomial(&product),
            (n as f64).sqrt(),
            correlation.as_ref().map(|found| format!("\n{}", coefficient(found))).unwrap_or_default(),
        );

        let registers =
            registers.iter().map(|(n, k, terms)| json!({ "degree": n, "tap": k, "terms": terms }));
        let results = json!({
            "degree": n,
            "registers": registers.collect::<Vec<_>>(),
            "product": product,
            "sets": growth.iter().map(|set| json!({ "size": set.size, "order": set.order })).collect::<Vec<_>>(),
            "correlation": correlation.map(|found| json!({
                "set": self.set,
                "coefficient": found.coefficient,
                "log2_magnitude": found.log2_magnitude,
                "correlated_degrees": found.correlated_degrees,
                "counted": found.counted,
            })),
        });
        self.format.print("cascade", results, text)
    }
}

fn polynomial(exponents: &[u64]) -> String {
    let term = |&exponent: &u64| match exponent {
        0 => "1".into(),
        1 => "x".into(),
        _ => format!("x^{exponent}"),
    };
    let mut terms: Vec<String> = exponents.iter().map(term).collect();
    if terms.len() > 2 * END_TERMS + 1 {
        terms.splice(END_TERMS..terms.len() - END_TERMS, ["…".into()]);
    }
    terms.join(" + ")
}

fn coefficient(found: &Correlation) -> Table {
    let sign = if found.coefficient.is_sign_negative() { "-" } else { "" };
    let value = match found.coefficient.is_normal() {
        true => format!("{:.6e}", found.coefficient),
        false => format!("{sign}2^{:.0}", found.log2_magnitude),
    };
    let degrees: Vec<_> = found.correlated_degrees.iter().map(usize::to_string).collect();
    let mut table = Table::plain();
    table.row(["correlation coefficient", &value]);
    table.row(["counted over the period", &found.counted.map_or("too long".into(), |c| format!("{c:.6e}"))]);
    table.row([
        "correlated in registers",
        &if degrees.is_empty() { "none".into() } else { degrees.join(", ") },
    ]);
    table
}

fn chart(growth: &[CorrelatedSet], n: f64) -> Lines {
    let level = |name, order| Series::dashed(name, [(n + 1.0, order), (n * n + 1.0, order)]);
    let sets = growth.iter().map(|set| (set.size as f64, set.order as f64));
    Lines::new(
        format!("Correlated sets of a cascade of degree n = {n}\nFrom the production rule, by iteration"),
        Axis::log("size of the set, in bits"),
        Axis::log("order: the bits in the set"),
        [
            Series::line("iterated rule", sets).dots(std::iter::repeat(true)),
            level("n/2, as for random sets", n / 2.0),
            level("√n, the least for a well-tempered sequence", n.sqrt()),
        ],
    )
}
