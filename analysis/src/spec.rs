//! Reads the numbers of a spec.

/// The `key=value` pairs of a spec, if every value is an integer.
pub(crate) fn integers(spec: &str) -> Option<Vec<(&str, i128)>> {
    let pairs = spec.split_once(':')?.1.split(',').map(|pair| pair.split_once('='));
    pairs.map(|pair| pair.and_then(|(key, value)| Some((key.trim(), integer(value.trim())?)))).collect()
}

fn integer(text: &str) -> Option<i128> {
    text.strip_prefix("0x").map_or_else(|| text.parse(), |hex| i128::from_str_radix(hex, 16)).ok()
}
