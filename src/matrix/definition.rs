//! The parameters of a recursion, and the checks that they pass whether a file or a spec gave them.

use crate::error::{Error, Result, quoted};
use crate::modular::Modulus;
use crate::text;

/// The most entries of all matrices together, k·m².
pub(super) const MOST_ENTRIES: usize = 1 << 20;
/// The most components of the state, k·m.
const MOST_COMPONENTS: usize = 1 << 15;

pub(super) const FIELDS: [&str; 4] = ["modulus", "matrices", "offset", "start"];

/// A value as it was written: a number, or a list of values.
pub(super) trait Node: Sized {
    fn text(&self) -> &str;

    /// The items, if this is a list.
    fn items(&self) -> Option<Vec<Self>>;

    /// An error in this value, which is the named field.
    fn error(&self, field: &str, problem: &str) -> Error;

    fn shown(&self) -> String {
        quoted(self.text().lines().next().unwrap_or_default())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Definition {
    pub modulus: Modulus,
    /// k.
    pub order: usize,
    /// m.
    pub size: usize,
    /// A_0, …, A_(k−1), row after row.
    pub matrices: Vec<u64>,
    pub offset: Vec<u64>,
    /// z_0, …, z_(k−1).
    pub start: Option<Vec<u64>>,
}

impl Definition {
    /// Plain `matrix`: k = 2 and m = 3 modulo the prime p = 2^31 − 1. The entries were drawn at random until
    /// the period was p^6 − 1, which a test proves.
    pub fn preset() -> Self {
        let matrices = [
            [
                [1031346988, 1207632525, 1401436646],
                [993425380, 435955922, 1121103884],
                [1575889277, 1133152076, 2041990874],
            ],
            [
                [1725840139, 269501622, 359350624],
                [297079245, 815768365, 844282692],
                [1276267291, 1952822148, 1021829680],
            ],
        ];
        let modulus = Modulus::new((1 << 31) - 1);
        let matrices = matrices.as_flattened().concat();
        Self { modulus, order: 2, size: 3, matrices, offset: vec![0; 3], start: None }
    }

    pub fn read<N: Node>(modulus: &N, matrices: &N, offset: Option<&N>, start: Option<&N>) -> Result<Self> {
        let value =
            text::integer(modulus.text()).filter(|m| Modulus::RANGE.contains(m)).ok_or_else(|| {
                modulus.error(
                    "modulus",
                    &format!("found {}, expected an integer from 2 to 2^64", modulus.shown()),
                )
            })?;
        let list = |node: &N, field, of| {
            let wrong = || node.error(field, &format!("found {}, expected a list of {of}", node.shown()));
            node.items().filter(|items| !items.is_empty()).ok_or_else(wrong)
        };
        let blocks = list(matrices, "matrices", "matrices")?;
        let order = blocks.len();
        let size = list(&blocks[0], "matrices[0]", "rows")?.len();
        if order.saturating_mul(size) > MOST_COMPONENTS || order * size * size > MOST_ENTRIES {
            let limits = format!("k·m may be at most {MOST_COMPONENTS}, and k·m² at most {MOST_ENTRIES}");
            return Err(matrices.error("matrices", &format!("k = {order} and m = {size}, but {limits}")));
        }

        let array = |node, field: &str, shape: &[usize], least| {
            let mut values = Vec::new();
            read_array(node, field, shape, (least, value), &mut values).map(|()| values)
        };
        let definition = Self {
            modulus: Modulus::new(value as u128),
            order,
            size,
            matrices: array(matrices, "matrices", &[order, size, size], 1 - value)?,
            offset: offset.map_or(Ok(vec![0; size]), |node| array(node, "offset", &[size], 1 - value))?,
            start: start.map(|node| array(node, "start", &[order, size], 0)).transpose()?,
        };
        match (start, &definition.start) {
            (Some(node), Some(start)) if is_zero(start) && is_zero(&definition.offset) => {
                Err(node.error("start", "all zero and no offset, so every output would be 0"))
            }
            _ => Ok(definition),
        }
    }

    /// Whether A_0 has an inverse modulo M, so that the recursion can run backward.
    pub fn is_reversible(&self) -> bool {
        let modulus = self.modulus;
        let mut rows: Vec<Vec<u64>> =
            self.matrices.chunks(self.size).take(self.size).map(Vec::from).collect();
        (0..self.size).all(|column| {
            // Euclid's algorithm on whole rows clears the column without dividing modulo M.
            let mut pivot = rows.pop().expect("there is a row for each column");
            for row in &mut rows {
                while row[column] != 0 {
                    let times = modulus.negate(pivot[column] / row[column]);
                    let pairs = pivot[column..].iter_mut().zip(&row[column..]);
                    pairs.for_each(|(entry, &other)| *entry = modulus.mul_add(times, other, *entry));
                    std::mem::swap(&mut pivot, row);
                }
            }
            modulus.is_unit(pivot[column])
        })
    }
}

pub(super) fn is_zero(values: &[u64]) -> bool {
    values.iter().all(|&value| value == 0)
}

/// Appends the residues of a nested list of integers, each from `least` to `modulus` − 1.
fn read_array<N: Node>(
    node: &N,
    field: &str,
    shape: &[usize],
    (least, modulus): (i128, i128),
    out: &mut Vec<u64>,
) -> Result<()> {
    let length = shape[0];
    let inner = &shape[1..];
    let wrong = |found: String| {
        let of = ["numbers", "rows", "matrices"][inner.len()];
        node.error(field, &format!("found {found}, expected a list of {length} {of}"))
    };
    let items = node.items().ok_or_else(|| wrong(node.shown()))?;
    if items.len() != length {
        return Err(wrong(format!("a list of {}", items.len())));
    }
    for (i, item) in items.iter().enumerate() {
        if !inner.is_empty() {
            read_array(item, &format!("{field}[{i}]"), inner, (least, modulus), out)?;
        } else if let Some(value) = text::integer(item.text()).filter(|n| (least..modulus).contains(n)) {
            out.push(value.rem_euclid(modulus) as u64);
        } else {
            let problem =
                format!("found {}, expected an integer from {least} to {}", item.shown(), modulus - 1);
            return Err(item.error(&format!("{field}[{i}]"), &problem));
        }
    }
    Ok(())
}
