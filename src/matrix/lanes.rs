//! The vector kernel, for a small state and a modulus below 2^32: the recursion unrolled.
//!
//! Every later component is a fixed linear function of the d = k·m components in the window. A table holds those
//! functions for the next [`COLUMNS`] components, and the lanes evaluate them side by side. That takes no more
//! products than dense matrices do, and none of them waits for another.
//!
//! The arithmetic is on doubles, and exact whether or not products are fused. A component of the window is split
//! into halves of 16 bits, so a product with an entry is below 2^48, and a sum of 16 and a constant below 2^53.

use super::step::Step;
use crate::kernel::cast::Line;
use crate::kernel::{Cpu, Floats, Job, Lanes, Words};

/// The largest d.
const MOST_COMPONENTS: usize = 16;
const HALF: u32 = 16;

/// The columns that are summed together, which gives the multipliers enough to do.
const GROUP: usize = 16;
const COLUMNS: usize = 12 * GROUP;

/// Added to a double below 2^51, this rounds it to an integer, which then stands in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

pub(super) struct Unrolled {
    modulus: u64,
    /// The columns that make whole vectors.
    used: usize,
    /// For each group of columns, the constant terms and then the coefficients of each component, as doubles.
    table: Vec<[Line; GROUP / 8]>,
}

impl Unrolled {
    pub fn serves(step: &Step) -> bool {
        let rows = step.rows;
        !rows.is_packed()
            && rows.modulus.get() < 1 << (2 * HALF)
            && step.order() * rows.size <= MOST_COMPONENTS
    }

    /// Runs the recursion from zero for the constant terms, and from each unit vector for the coefficients.
    pub fn new(step: &Step) -> Self {
        let (modulus, size) = (step.rows.modulus, step.rows.size);
        let (d, steps) = (step.order() * size, COLUMNS / size);
        let response = |row: usize| {
            let mut window = (1..=d).map(|i| u64::from(i == row)).collect();
            step.extend(&mut window, steps);
            window.split_off(d)
        };
        let (constants, mut table) =
            (response(0), vec![[Line([0; 8]); GROUP / 8]; COLUMNS / GROUP * (d + 1)]);
        for row in 0..=d {
            for (column, (&sum, &constant)) in response(row).iter().zip(&constants).enumerate() {
                let entry =
                    if row == 0 { sum } else { (sum + modulus.negate(constant)) % (modulus.most() + 1) };
                table[column / GROUP * (d + 1) + row][column % GROUP / 8].0[column % 8] =
                    (entry as f64).to_bits();
            }
        }
        Self { modulus: modulus.most() + 1, used: steps * size, table }
    }

    /// Appends `count` components, which make whole vectors, to a window of d.
    pub fn extend(&self, cpu: Cpu, window: &mut Vec<u64>, count: usize) {
        let d = window.len();
        window.resize(d + count + GROUP, 0);
        cpu.run(Extension { unrolled: self, d, count, components: window });
        window.truncate(d + count);
    }
}

struct Extension<'a> {
    unrolled: &'a Unrolled,
    d: usize,
    count: usize,
    /// The window, and room for `count` components and a group more.
    components: &'a mut [u64],
}

impl Job for Extension<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        match L::COUNT {
            2 => self.by::<L, { GROUP / 2 }>(lanes),
            4 => self.by::<L, { GROUP / 4 }>(lanes),
            8 => self.by::<L, { GROUP / 8 }>(lanes),
            _ => unreachable!("a kernel has 2, 4 or 8 lanes"),
        }
    }
}

impl Extension<'_> {
    #[inline(always)]
    fn by<L: Lanes, const VECTORS: usize>(self, lanes: L) {
        let Self { unrolled: Unrolled { modulus, used, table }, d, count, components } = self;
        for done in (0..count).step_by(*used) {
            let (window, next) = components[done..].split_at_mut(d);
            let mut halves = [[0.0; 2]; MOST_COMPONENTS];
            for (halves, &z) in halves.iter_mut().zip(&*window) {
                *halves = [f64::from((z >> HALF) as u16), f64::from(z as u16)];
            }
            let groups = next.as_chunks_mut::<GROUP>().0.iter_mut().take((count - done).div_ceil(GROUP));
            for (group, rows) in groups.zip(table.chunks_exact(d + 1)) {
                let mut sums = [[lanes.splat_float(0.0); 2]; VECTORS];
                for (v, [_, low]) in sums.iter_mut().enumerate() {
                    *low = entries(lanes, &rows[0], v);
                }
                for (row, &[z_high, z_low]) in rows[1..].iter().zip(&halves) {
                    for (v, [high, low]) in sums.iter_mut().enumerate() {
                        *high = entries(lanes, row, v).mul_add(lanes.splat_float(z_high), *high);
                        *low = entries(lanes, row, v).mul_add(lanes.splat_float(z_low), *low);
                    }
                }
                for (v, &[high, low]) in sums.iter().enumerate() {
                    residues(lanes, high, low, *modulus).store(&mut group[v * L::COUNT..]);
                }
            }
        }
    }
}

/// Vector `v` of a group's row.
#[inline(always)]
fn entries<L: Lanes>(lanes: L, row: &[Line; GROUP / 8], v: usize) -> L::Floats {
    lanes.as_floats(lanes.load(&row[v * L::COUNT / 8].0[v * L::COUNT % 8..]))
}

/// 2^16 · `high` + `low`, modulo M.
#[inline(always)]
fn residues<L: Lanes>(lanes: L, high: L::Floats, low: L::Floats, modulus: u64) -> L::Words {
    let sum = remainder(lanes, high, modulus).mul_add(lanes.splat_float(f64::from(1 << HALF)), low);
    let signed = lanes.as_words(least_remainder(lanes, sum, modulus) + lanes.splat_float(ROUNDER))
        - lanes.splat(ROUNDER.to_bits());
    // The upper half of a negative remainder is all ones.
    signed + (signed >> 32 & lanes.splat(modulus))
}

/// `sum` less the multiple of M that is nearest to it, or nearly so. The result lies between −M and M.
///
/// The quotient, which is under 2^22 in size, is rounded by adding a half and masking its fraction away. The CPU's
/// own rounding could not do that in every mode.
#[inline(always)]
fn least_remainder<L: Lanes>(lanes: L, sum: L::Floats, modulus: u64) -> L::Floats {
    /// Adding this leaves the quotient with its binary point 29 bits from the end of the double.
    const ALIGNER: f64 = (3 << 22) as f64;
    let quotient = sum.mul_add(lanes.splat_float(1.0 / modulus as f64), lanes.splat_float(ALIGNER + 0.5));
    let whole = lanes.as_floats(lanes.as_words(quotient) & lanes.splat(u64::MAX << 29));
    (whole - lanes.splat_float(ALIGNER)).mul_add(lanes.splat_float(-(modulus as f64)), sum)
}

/// `sum` less a multiple of M that is next to it. The result is about M in size at most, in any rounding mode.
#[inline(always)]
fn remainder<L: Lanes>(lanes: L, sum: L::Floats, modulus: u64) -> L::Floats {
    let rounder = lanes.splat_float(ROUNDER);
    let quotient = sum.mul_add(lanes.splat_float(1.0 / modulus as f64), rounder) - rounder;
    quotient.mul_add(lanes.splat_float(-(modulus as f64)), sum)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;
    use crate::matrix::definition::Definition;
    use crate::matrix::reference;
    use crate::matrix::rows::Rows;
    use crate::modular::Modulus;

    #[test]
    fn every_shape_and_width_follows_the_reference() {
        let mut dice = Xoshiro256PlusPlus::seed_from_u64(1);
        let shapes = (1..=MOST_COMPONENTS).flat_map(|size| [(1, size), (MOST_COMPONENTS / size, size)]);
        for (order, size) in shapes {
            for m in [3, 4, 100, 65537, 1 << 31, (1 << 32) - 1, dice.random_range(3..1 << 32)] {
                for largest in [false, true] {
                    let mut residues = |count| {
                        (0..count)
                            .map(|_| if largest { m - 1 } else { dice.random_range(0..m) })
                            .collect::<Vec<u64>>()
                    };
                    let (matrices, offset, start) =
                        (residues(order * size * size), residues(size), residues(order * size));
                    let modulus = Modulus::new(m.into());
                    let step = Step::new(Rows::new(modulus, size), &matrices, &offset);
                    assert!(Unrolled::serves(&step));
                    let (unrolled, steps, mut expected) = (Unrolled::new(&step), 500 / size, start.clone());
                    reference::extend(
                        &Definition { modulus, order, size, matrices, offset, start: None },
                        &mut expected,
                        steps,
                    );
                    for cpu in Cpu::fast() {
                        let mut found = start.clone();
                        unrolled.extend(cpu, &mut found, steps * size);
                        assert!(found == expected, "k = {order}, m = {size}, M = {m} on {}", cpu.kernel());
                    }
                }
            }
        }
    }
}
