//! Linear and logarithmic axes, as one coordinate type.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;

/// What an axis shows. Its range is that of the data, and a linear one from zero unless told otherwise.
#[derive(Clone)]
pub struct Axis {
    pub(super) label: String,
    logarithmic: bool,
    range: Option<Range<f64>>,
    ticks: Vec<f64>,
}

impl Axis {
    pub fn linear(label: impl Into<String>) -> Self {
        Self { label: label.into(), logarithmic: false, range: None, ticks: Vec::new() }
    }

    /// Values that are not positive are left out.
    pub fn log(label: impl Into<String>) -> Self {
        Self { logarithmic: true, ..Self::linear(label) }
    }

    /// Values outside the range are left out.
    pub fn range(self, range: Range<f64>) -> Self {
        Self { range: Some(range), ..self }
    }

    /// Labels these values, and no others.
    pub fn ticks(self, ticks: impl IntoIterator<Item = f64>) -> Self {
        let mut ticks: Vec<f64> = ticks.into_iter().collect();
        ticks.sort_by(f64::total_cmp);
        ticks.dedup();
        Self { ticks, ..self }
    }

    pub(super) fn shows(&self, value: f64) -> bool {
        let inside = self.range.as_ref().is_none_or(|range| (range.start..=range.end).contains(&value));
        inside && self.stretched(value).is_finite()
    }

    fn stretched(&self, value: f64) -> f64 {
        if self.logarithmic { value.log10() } else { value }
    }

    /// The axis over these values, with a little room beyond them.
    pub(super) fn scale(&self, values: impl Iterator<Item = f64>) -> Scale {
        let values = values.filter(|&value| self.shows(value)).map(|value| self.stretched(value));
        let zero = (!self.logarithmic).then_some(0.0);
        let ends = values.chain(zero).map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = ends.unwrap_or_default();
        let room = if high > low { (high - low) * 0.04 } else { 0.5 };
        let stretched = match &self.range {
            Some(range) if range.start < range.end => self.stretched(range.start)..self.stretched(range.end),
            _ if zero == Some(low) => low..high + room,
            _ => low - room..high + room,
        };
        Scale { axis: self.clone(), stretched }
    }
}

#[derive(Clone)]
pub(super) struct Scale {
    axis: Axis,
    stretched: Range<f64>,
}

impl Ranged for Scale {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, pixels: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.stretched.clone()).map(&self.axis.stretched(*value), pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let (Range { start, end }, most) = (self.stretched.clone(), hint.max_num_points());
        if most == 0 {
            return Vec::new();
        }
        if !self.axis.ticks.is_empty() {
            return self.axis.ticks.clone();
        }
        if !self.axis.logarithmic || end - start < 0.7 {
            return RangedCoordf64::from(self.range()).key_points(most);
        }
        let digits: &[f64] = if end - start < 3.5 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let stride = ((end - start) / most as f64).ceil() as i32;
        let decades = (start.floor() as i32..=end.ceil() as i32).filter(|decade| decade % stride == 0);
        let ticks = decades.flat_map(|decade| digits.iter().map(move |digit| digit * 10f64.powi(decade)));
        ticks.filter(|tick| (start..=end).contains(&tick.log10())).collect()
    }

    fn range(&self) -> Range<f64> {
        let Range { start, end } = self.stretched;
        if self.axis.logarithmic { 10f64.powf(start)..10f64.powf(end) } else { start..end }
    }
}

impl ValueFormatter<f64> for Scale {
    fn format(value: &f64) -> String {
        // Ten digits drop the rounding error of a computed tick.
        let value: f64 = format!("{value:.9e}").parse().unwrap_or(*value);
        if value == 0.0 || (1e-3..1e5).contains(&value.abs()) {
            (value + 0.0).to_string()
        } else {
            format!("{value:e}")
        }
    }
}
