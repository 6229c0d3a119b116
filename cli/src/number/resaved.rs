//! Numbers in JSON that another program has saved again, and which may then read `1.0` or `"1"` for `1`.

use serde::de::{Deserialize, Deserializer, Error};
use serde_json::Value;

pub fn real<'de, D: Deserializer<'de>>(deserializer: D) -> Result<f64, D::Error> {
    let value = Value::deserialize(deserializer)?;
    let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok());
    let refusal = || Error::custom(format!("expected a number, found {:.40}", value.to_string()));
    number.filter(|number| number.is_finite()).ok_or_else(refusal)
}

pub fn whole<'de, D: Deserializer<'de>, T: TryFrom<u64>>(deserializer: D) -> Result<T, D::Error> {
    let number = real(deserializer)?;
    let exact = Some(number as u64).filter(|&whole| whole as f64 == number);
    let refusal = || Error::custom(format!("expected a whole number, found {number}"));
    exact.and_then(|whole| whole.try_into().ok()).ok_or_else(refusal)
}
