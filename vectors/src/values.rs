//! What an answer's values are, and how to draw them.

use std::fmt;

use luxrand::{Below, Direction, Draw, DrawKind, Engine, Exponential, Normal, Poisson, Variate, with_draw};

/// A type of draw or a variate, as the command's `--type` and `--variate` name them.
#[derive(Clone)]
pub struct Values {
    pub kind: DrawKind,
    pub variate: Option<String>,
}

impl Values {
    /// The bytes of each number.
    pub fn width(&self) -> usize {
        with_draw!(self.kind, D => size_of::<<D as Draw>::Value>())
    }

    /// `count` values after `skip` of them, as little-endian bytes. `None` if the variate is not well formed.
    pub fn draw(&self, engine: &mut Engine, skip: u128, count: usize) -> Option<Vec<u8>> {
        let Some(variate) = &self.variate else {
            return Some(with_draw!(self.kind, D => {
                draws::<D>(engine, skip, count).into_iter().flat_map(|value| value.to_le_bytes()).collect()
            }));
        };
        let doubles = |values: Vec<f64>| values.into_iter().flat_map(f64::to_le_bytes).collect();
        let singles = |values: Vec<f32>| values.into_iter().flat_map(f32::to_le_bytes).collect();
        let (name, parameter) = variate.split_once('=').unwrap_or((variate, ""));
        Some(match (name, self.kind) {
            ("normal", DrawKind::F64) => doubles(draws::<Normal>(engine, skip, count)),
            ("normal", DrawKind::F32) => singles(draws::<Normal<f32>>(engine, skip, count)),
            ("exponential", DrawKind::F64) => doubles(draws::<Exponential>(engine, skip, count)),
            ("exponential", DrawKind::F32) => singles(draws::<Exponential<f32>>(engine, skip, count)),
            ("direction", DrawKind::F64) => doubles(draws::<Direction>(engine, skip, count).into_flattened()),
            ("below:n", DrawKind::U64) => {
                integers(engine, Below::new(parameter.parse().ok()?).ok()?, skip, count)
            }
            ("poisson:mean", DrawKind::U64) => {
                integers(engine, Poisson::new(parameter.parse().ok()?).ok()?, skip, count)
            }
            _ => return None,
        })
    }
}

fn draws<D: Draw>(engine: &mut Engine, skip: u128, count: usize) -> Vec<D::Value> {
    let mut values = vec![Default::default(); count];
    engine.discard::<D>(skip);
    engine.fill_as::<D>(&mut values);
    values
}

fn integers(engine: &mut Engine, variate: impl Variate<Value = u64>, skip: u128, count: usize) -> Vec<u8> {
    let mut values = vec![0; count];
    engine.discard_from(variate, skip);
    engine.fill_from(variate, &mut values);
    values.into_iter().flat_map(u64::to_le_bytes).collect()
}

/// The command's flags for these values.
impl fmt::Display for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(variate) = &self.variate {
            write!(f, "--variate {variate} ")?;
        }
        write!(f, "--type {}", self.kind)
    }
}
