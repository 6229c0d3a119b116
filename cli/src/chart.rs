//! The value of `--plot`, and what the charts of timings share.

use std::path::Path;

use luxrand_measure::chart::{self, Chart};
pub use luxrand_measure::chart::{Axis, Bars, Lines, Series};

use crate::failure::{Failure, Result};
use crate::files::Output;

/// Each reason to distrust a measurement on a line of its own, to follow the title of a chart or table.
pub fn cautions(cautions: &[String]) -> String {
    cautions.iter().map(|caution| format!("\nCaution: {caution}.")).collect()
}

/// The file of a `--plot`, if one was asked for. Open it before the work, so that a bad path is reported at once.
pub struct Plot(Option<Output>);

impl Plot {
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let is_other = |path: &&Path| path.extension().is_some_and(|end| !end.eq_ignore_ascii_case("svg"));
        if let Some(path) = path.filter(is_other) {
            return Err(Failure::wrong_call(format!(
                "--plot {}: charts are SVG; name it FILE.svg",
                path.display()
            )));
        }
        path.map(Output::open).transpose().map(Self)
    }

    /// Draws the charts one below the other.
    pub fn save(self, charts: &[impl Chart]) -> Result {
        let Some(mut output) = self.0 else { return Ok(()) };
        let svg =
            chart::svg(charts).map_err(|error| Failure::failed(format!("cannot draw the chart: {error}")))?;
        output.write(svg.as_bytes())?;
        output.commit()
    }
}
