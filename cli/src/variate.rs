//! The variates, as `--variate` names them.

use std::fmt;
use std::str::FromStr;

use luxrand::{DrawKind, Poisson};

use crate::number;

/// Reading one checks its parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variate {
    Normal,
    Exponential,
    Direction,
    Below { n: u64 },
    Poisson { mean: f64 },
}

impl Variate {
    /// The types that its values can have, the usual one first.
    pub fn types(self) -> &'static [DrawKind] {
        match self {
            Self::Normal | Self::Exponential => &[DrawKind::F64, DrawKind::F32],
            Self::Direction => &[DrawKind::F64],
            Self::Below { .. } | Self::Poisson { .. } => &[DrawKind::U64],
        }
    }
}

impl FromStr for Variate {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match (text, text.split_once('=')) {
            ("normal", _) => Ok(Self::Normal),
            ("exponential", _) => Ok(Self::Exponential),
            ("direction", _) => Ok(Self::Direction),
            (_, Some(("below:n", n))) => {
                let n = number::within(1..=u64::MAX)(n).map_err(|why| format!("for n, {why}"))?;
                Ok(Self::Below { n })
            }
            (_, Some(("poisson:mean", mean))) => {
                let mean = mean.trim().parse().or_else(|_| number::whole(mean).map(|mean| mean as f64));
                let mean = mean.map_err(|_| "for the mean, expected a number such as 3.5")?;
                Poisson::new(mean).map_err(|error| error.to_string())?;
                Ok(Self::Poisson { mean })
            }
            _ => Err("expected normal, exponential, direction, below:n=N or poisson:mean=M".into()),
        }
    }
}

impl fmt::Display for Variate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Normal => f.write_str("normal"),
            Self::Exponential => f.write_str("exponential"),
            Self::Direction => f.write_str("direction"),
            Self::Below { n } => write!(f, "below:n={n}"),
            Self::Poisson { mean } => write!(f, "poisson:mean={mean}"),
        }
    }
}
