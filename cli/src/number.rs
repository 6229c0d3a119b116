//! Numbers on the command line and in tables.

pub mod resaved;

use std::fmt::Display;
use std::ops::RangeInclusive;

pub use luxrand_measure::rounded;

/// Reads `1000000`, `1_000_000`, `1e6`, `2.5e5`, `2^20` or `0xf4240` exactly, with no floating point.
pub fn whole(text: &str) -> Result<u128, String> {
    exact(&text.trim().replace('_', "").to_ascii_lowercase()).ok_or_else(|| {
        "expected a whole number from 0 to 2^128 - 1, such as 1000, 1_000_000, 2.5e9, 2^40 or 0xff".into()
    })
}

/// A clap `value_parser` for a [`whole`] number within a range.
pub fn within<T>(range: RangeInclusive<T>) -> impl Fn(&str) -> Result<T, String> + Clone
where
    T: TryFrom<u128> + PartialOrd + Display + Clone,
{
    move |text| {
        let number = whole(text).ok().and_then(|n| T::try_from(n).ok()).filter(|n| range.contains(n));
        number.ok_or_else(|| format!("expected a whole number from {} to {}", range.start(), range.end()))
    }
}

/// A [`whole`] number that may have a minus sign.
pub fn signed(text: &str) -> Option<i128> {
    let (sign, magnitude) = text.trim().strip_prefix('-').map_or((1, text), |magnitude| (-1, magnitude));
    Some(sign * i128::try_from(whole(magnitude).ok()?).ok()?)
}

fn exact(text: &str) -> Option<u128> {
    if let Some(digits) = text.strip_prefix("0x") {
        return u128::from_str_radix(digits, 16).ok();
    }
    if let Some((base, exponent)) = text.split_once('^') {
        return base.parse::<u128>().ok()?.checked_pow(exponent.parse().ok()?);
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let zeros = exponent.parse::<u32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
    format!("{integer}{fraction}").parse::<u128>().ok()?.checked_mul(10u128.checked_pow(zeros)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_every_form_exactly() {
        for text in
            ["1000000", "1_000_000", "1e6", "1E+6", "0.1e7", "1.000e6", "10^6", "0xF4240", "1000000.0"]
        {
            assert_eq!(whole(text), Ok(1_000_000), "{text}");
        }
        assert_eq!(whole("1.000000000000000000001e30"), Ok(10u128.pow(30) + 10u128.pow(9)));
        assert_eq!(whole(&u128::MAX.to_string()), Ok(u128::MAX));
        assert_eq!(signed("-2^63"), Some(i64::MIN.into()));
    }

    #[test]
    fn refuses_what_is_not_whole_or_too_large() {
        for text in
            ["", "-1", "1.5", "1e-3", "1.25e1", "1e39", "2^128", "e5", "0x", "ten", "nan", "1e4294967296"]
        {
            assert!(whole(text).is_err(), "{text}");
        }
        assert!(within(1..=8u8)("9").is_err() && within(1..=8u8)("256").is_err());
    }
}
