//! Reads a MIXMAX matrix that the user writes out, for which the library may have no engine.

/// n, m and s, if the spec is `mixmax:n=N,m=M,s=S` with the keys in any order.
pub(crate) fn written_matrix(spec: &str) -> Option<[i128; 3]> {
    let (name, list) = spec.split_once(':')?;
    let value = |wanted| {
        let (_, value) =
            list.split(',').filter_map(|pair| pair.split_once('=')).find(|(key, _)| key.trim() == wanted)?;
        integer(value.trim())
    };
    (name.trim() == "mixmax" && list.split(',').count() == 3).then_some([
        value("n")?,
        value("m")?,
        value("s")?,
    ])
}

fn integer(text: &str) -> Option<i128> {
    text.strip_prefix("0x").map_or_else(|| text.parse(), |hex| i128::from_str_radix(hex, 16)).ok()
}
