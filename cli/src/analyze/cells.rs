//! Values as the tables show them.

use std::fmt::Display;

pub fn or_dash(value: Option<impl Display>) -> String {
    value.map_or("-".into(), |value| value.to_string())
}

/// Four decimals, or the distance from 0 or 1 where those would hide it.
pub fn probability(p: f64) -> String {
    match p {
        ..1e-300 => "<1e-300".into(),
        ..1e-3 => format!("{p:.1e}"),
        ..=0.999 => format!("{p:.4}"),
        _ if p > 1.0 - 1e-15 => ">1 - 1e-15".into(),
        _ => format!("1 - {:.1e}", 1.0 - p),
    }
}
