//! How many digits a measurement deserves.

/// A measurement to three significant digits, or to the unit if it is larger.
pub fn rounded(value: f64) -> String {
    let decimals = if value.is_normal() { (2.0 - value.abs().log10().floor()).max(0.0) } else { 0.0 };
    format!("{value:.*}", decimals as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_to_three_digits() {
        assert_eq!(
            [0.012345, 1.5, 87.26, 15432.1, 0.0].map(rounded),
            ["0.0123", "1.50", "87.3", "15432", "0"]
        );
    }
}
