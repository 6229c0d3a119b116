//! Wolff's single-cluster algorithm on the 16 × 16 torus.

use crate::error::{Error, Result};
use crate::uniforms::Numbers;

pub(super) const SIDE: usize = 16;
pub(super) const SPINS: usize = SIDE * SIDE;
/// A cluster tries each of its sites' four bonds at most once.
const MOST_DRAWS: usize = 4 * SPINS;
const BATCH: usize = 8 * MOST_DRAWS;

/// The spins, and the source's numbers, each of which is used once and in order.
pub(super) struct Wolff<'a> {
    source: &'a mut dyn Numbers,
    uniforms: Vec<f64>,
    used: usize,
    bond_probability: f64,
    /// A site is a byte: its row in the high half and its column in the low.
    spins: [bool; SPINS],
}

impl<'a> Wolff<'a> {
    pub fn new(source: &'a mut dyn Numbers, coupling: f64) -> Self {
        let bond_probability = 1.0 - (-2.0 * coupling).exp();
        Self { source, uniforms: vec![0.0; BATCH], used: BATCH, bond_probability, spins: [true; SPINS] }
    }

    /// Draws a site, then one number for each aligned neighbour of the growing cluster, breadth first.
    pub fn flip_cluster(&mut self) -> Result<()> {
        if BATCH - self.used <= MOST_DRAWS + 1 {
            self.uniforms.copy_within(self.used.., 0);
            self.source.next_doubles(&mut self.uniforms[BATCH - self.used..]).map_err(Error)?;
            self.used = 0;
        }
        let uniforms = &self.uniforms[self.used..];
        let first = (uniforms[0] * SPINS as f64) as u8;
        let old = self.spins[usize::from(first)];
        self.spins[usize::from(first)] = !old;

        let mut cluster = [first; SPINS + 1];
        let (mut visited, mut size, mut drawn) = (0, 1, 1);
        while visited < size {
            // These branches could not be predicted, so they are written as arithmetic.
            for site in neighbours(cluster[visited]) {
                let spin = &mut self.spins[usize::from(site)];
                let aligned = *spin == old;
                let joins = aligned & (uniforms[drawn] < self.bond_probability);
                *spin ^= joins;
                cluster[size] = site;
                size += usize::from(joins);
                drawn += usize::from(aligned);
            }
            visited += 1;
        }
        self.used += drawn;
        Ok(())
    }

    /// −Σ s_i·s_j over the bonds.
    pub fn energy(&self) -> i32 {
        let differ = |a: &[bool], b: &[bool]| a.iter().zip(b).map(|(a, b)| u8::from(a != b)).sum::<u8>();
        let rows = self.spins.as_chunks::<SIDE>().0;
        let broken = rows.iter().enumerate().map(|(i, row)| {
            differ(row, &rows[(i + 1) % SIDE]) + differ(row, &row[1..]) + u8::from(row[0] != row[SIDE - 1])
        });
        2 * broken.map(i32::from).sum::<i32>() - 2 * SPINS as i32
    }
}

fn neighbours(site: u8) -> [u8; 4] {
    let in_row = |column: u8| site & 0xf0 | column & 0x0f;
    [in_row(site.wrapping_add(1)), site.wrapping_add(16), in_row(site.wrapping_sub(1)), site.wrapping_sub(16)]
}
