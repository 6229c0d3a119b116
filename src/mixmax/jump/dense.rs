//! A fixed square matrix of residues times a vector, in half the multiplications.
//!
//! Winograd's identity is a·x + b·y = (a + y)(b + x) − a·b − x·y. The terms a·b belong to the matrix, and
//! are summed once. The terms x·y are the same for every row.
//!
//! The rows after the first are stored in panels of eight, with a cache line for each column, which leaves no
//! gaps at N = 17. With IFMA, the lanes take a panel at a time. A 32-bit vector multiplier would need six products
//! for each entry, and is no faster than the scalar one.

use std::iter::zip;

use crate::kernel::cast::Line;
use crate::kernel::{Lanes, Words};
use crate::mixmax::residue::lanes::{fold, rotate, unpack};
use crate::mixmax::residue::{BITS, P, narrow, product, reduce_wide};

/// The most rows. Beyond this the kernels do better without dense matrices.
pub const LARGEST: usize = 96;

const PANEL: usize = size_of::<Line>() / size_of::<u64>();

/// Each row is N entries and then its [`correction`].
pub struct Dense {
    first_row: Box<[u64]>,
    panels: Box<[Line]>,
}

/// Minus the sum of the products of neighbours. Each has 122 bits.
#[inline(always)]
fn correction(words: &[u64]) -> u64 {
    let mut sum = 0;
    for &[a, b] in words.as_chunks().0 {
        sum += product(a, b);
    }
    P - reduce_wide(sum)
}

/// A row times `words`, plus `addend`. `entry` reads the row's entry from an item of `row`.
#[inline(always)]
fn row_times<T>(row: &[T], entry: impl Fn(&T) -> u64, words: &[u64], addend: u64) -> u128 {
    let n = words.len();
    let odd = if n % 2 == 1 { product(entry(&row[n - 1]), words[n - 1]) } else { 0 };
    let mut sum = odd + u128::from(entry(&row[n]) + addend);
    let (row_eights, row_rest) = row[..n].as_chunks::<2>().0.as_chunks::<8>();
    let (eights, rest) = words.as_chunks::<2>().0.as_chunks::<8>();
    // A product has 124 bits, so the sum has room for the last eight and the seven that may follow.
    for (i, (entries, words)) in zip(row_eights, eights).enumerate() {
        if i > 0 {
            sum = narrow(sum).into();
        }
        for j in 0..8 {
            sum += product(entry(&entries[j][0]) + words[j][1], entry(&entries[j][1]) + words[j][0]);
        }
    }
    for ([a, b], [x, y]) in zip(row_rest, rest) {
        sum += product(entry(a) + y, entry(b) + x);
    }
    sum
}

impl Dense {
    pub fn from_columns<C: AsRef<[u64]>>(n: usize, column: impl FnMut(usize) -> C) -> Self {
        assert!(n <= LARGEST);
        let columns: Vec<C> = (0..n).map(column).collect();
        let row = |i: usize| {
            let mut row = Vec::with_capacity(n + 1);
            row.extend(columns.iter().map(|column| column.as_ref()[i]));
            row.push(correction(&row));
            row
        };
        let mut panels: Box<[Line]> = vec![Line([0; PANEL]); (n - 1).div_ceil(PANEL) * (n + 1)].into();
        for i in 0..n - 1 {
            let lines = panels[i / PANEL * (n + 1)..].iter_mut();
            lines.zip(row(i + 1)).for_each(|(line, entry)| line.0[i % PANEL] = entry);
        }
        Self { first_row: row(0).into(), panels }
    }

    /// N.
    #[inline(always)]
    pub fn size(&self) -> usize {
        self.first_row.len() - 1
    }

    /// Writes column `j` to `out`.
    pub fn column(&self, j: usize, out: &mut [u64]) {
        out[0] = self.first_row[j];
        for (out, panel) in out[1..].chunks_mut(PANEL).zip(self.panels.chunks_exact(self.size() + 1)) {
            out.copy_from_slice(&panel[j].0[..out.len()]);
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut factor = vec![0; self.size()];
        Self::from_columns(self.size(), |j| {
            let mut column = vec![0; self.size()];
            other.column(j, &mut factor);
            self.add_product(&factor, &mut column);
            column
        })
    }

    /// Adds its product with `words`, each at most p + 7, to `out`, and leaves residues there.
    #[inline(always)]
    pub fn add_product(&self, words: &[u64], out: &mut [u64]) {
        let n = words.len();
        let shared = correction(words);
        out[0] = reduce_wide(row_times(&self.first_row, |&entry| entry, words, out[0] + shared));
        for (out, panel) in out[1..n].chunks_mut(PANEL).zip(self.panels.chunks_exact(n + 1)) {
            for (i, out) in (0..PANEL).zip(out) {
                *out = reduce_wide(row_times(panel, |line| line.0[i], words, *out + shared));
            }
        }
    }

    /// Writes its product with `words` to `out`. The words of both are at most p + 7.
    #[inline(always)]
    pub fn product<L: Lanes>(&self, lanes: L, words: &[u64], out: &mut [u64]) {
        if words.len() == 17 {
            self.product_of(lanes, &words[..17], out)
        } else {
            self.product_of(lanes, words, out)
        }
    }

    #[inline(always)]
    fn product_of<L: Lanes>(&self, lanes: L, words: &[u64], out: &mut [u64]) {
        let n = words.len();
        let shared = correction(words);
        out[0] = narrow(row_times(&self.first_row, |&entry| entry, words, shared));
        for (out, panel) in out[1..n].chunks_mut(PANEL).zip(self.panels.chunks_exact(n + 1)) {
            if L::IFMA && L::COUNT == PANEL {
                let rows = fold(lanes, panel_by_ifma(lanes, panel, words) + lanes.splat(shared));
                if out.len() == PANEL {
                    rows.store(out);
                } else {
                    out.copy_from_slice(&unpack(rows)[..out.len()]);
                }
                continue;
            }
            for (i, out) in (0..PANEL).zip(out) {
                *out = narrow(row_times(panel, |line| line.0[i], words, shared));
            }
        }
    }
}

/// The rows of a panel times `words`, less the correction of `words`. They are below 2^63.
#[inline(always)]
fn panel_by_ifma<L: Lanes>(lanes: L, panel: &[Line], words: &[u64]) -> L::Words {
    let n = words.len();
    let mut sums = WideSums([[lanes.splat(0); 2]; 4]);
    for ([a, b], &[x, y]) in panel.as_chunks().0.iter().zip(words.as_chunks().0) {
        sums.add(lanes.load(&a.0) + lanes.splat(y), lanes.load(&b.0) + lanes.splat(x));
    }
    if n % 2 == 1 {
        sums.add(lanes.load(&panel[n - 1].0), lanes.splat(words[n - 1]));
    }
    let [[low, m0], [m1, h0], [m2, h1], [h2, _]] = sums.0;
    low + rotate(lanes, m0 + m1 + m2, 52) + rotate(lanes, h0 + h1 + h2, 104 - BITS) + lanes.load(&panel[n].0)
}

/// The low and high 52 bits of each of the four partial products, summed apart so that none waits for another.
struct WideSums<W>([[W; 2]; 4]);

impl<W: Words> WideSums<W> {
    /// Adds a · b. Each sum gains under 2^52.
    #[inline(always)]
    fn add(&mut self, a: W, b: W) {
        let a_top = a >> 52;
        let b_top = b >> 52;
        let [low, left, right, top] = self.0;
        self.0 = [
            a.mul_add_52(b, low),
            a_top.mul_add_52(b, left),
            a.mul_add_52(b_top, right),
            a_top.mul_add_52(b_top, top),
        ];
    }
}
