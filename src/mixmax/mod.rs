//! MIXMAX: a vector of N residues modulo 2^61 − 1, multiplied again and again by one matrix.
//!
//! [`sequence`] delivers the outputs and moves through them with the step of [`matrix`] and the polynomials of
//! [`jump`]. In bulk the step runs on [`lanes`].
//! A [`variant`] adds what sets one library apart: [`native`], or a file of [`upstream`].

mod jump;
mod lanes;
mod matrix;
mod native;
mod parameters;
pub(crate) mod plain;
mod reference;
mod residue;
mod sequence;
#[cfg(test)]
mod tests;
pub(crate) mod upstream;
mod variant;

use matrix::Matrix;
use upstream::{boost, clhep, root};

use crate::generator::{Entry, Purpose};

const PERIOD: &str = "The periods are the author's figures or unknown; none is proven here.";
const LATTICE: &str = "Without decimation, a few outputs of successive blocks lie on a coarse lattice \
    (L'Ecuyer, Wambergue and Bourceret, Spectral analysis of the MIXMAX random number generators).";
const EXTENDED: &str = "With a large m, nearby trajectories do not separate exponentially, \
    so the theory of mixing does not vouch for the stream (James).";
const REACHES_ONE: &str = "A double can be 0.0 or 1.0, and a float is 1.0 once in 2^25 draws.";

const CLHEP: Entry = Entry {
    name: "clhep-mixmax",
    summary: "CLHEP's MixMaxRng, the default engine of Geant4 11.2 and later",
    purpose: Purpose::Upstream,
    origin: "CLHEP 2.4.7.1, as in Geant4 11.2.0 to 11.4.0",
    parameters: &[("seeding", "auto (setSeed for one seed, setSeeds for two to four) or set-seeds")],
    seeds: "One nonzero 64-bit value (setSeed; default 1), or two to four words (setSeeds). Only the low 32 bits \
        of a word count, zeros at the end change nothing, and all zeros is degenerate.",
    flaws: &[PERIOD, LATTICE, EXTENDED, REACHES_ONE],
    formats: &["rndm", "put", "vec"],
    examples: &["clhep-mixmax", "clhep-mixmax:seeding=set-seeds"],
    build: clhep::build::<false>,
};

const ROOT: Entry = Entry {
    name: "root-mixmax17",
    summary: "ROOT's TRandomMixMax17",
    purpose: Purpose::Upstream,
    origin: "MixMaxEngine of ROOT 6.40",
    parameters: &[("luxury", "steps thrown away between blocks: 0 (default), 1 or 2")],
    seeds: "One 64-bit value (default 1). Seed 0 is degenerate, and is not taken from the clock.",
    flaws: &[PERIOD, LATTICE, EXTENDED, REACHES_ONE],
    formats: &[],
    examples: &["root-mixmax17", "root-mixmax17:luxury=2"],
    build: |spec, cpu| root::build(spec, cpu, Matrix::N17, &[0, 1, 2], 0),
};

pub(crate) static ENTRIES: &[Entry] = &[
    Entry {
        name: "mixmax",
        summary: "MIXMAX of any size; by default N = 256 with 5 steps thrown away",
        purpose: Purpose::General,
        origin: "K. Savvidy, The MIXMAX random number generator (2015); decimation after James and Moneta",
        parameters: &[
            ("n", "the size of the matrix (default 256): a published one, or 3 to 4096 with m or s"),
            ("m", "1 or 2^k + 1 (default: the published value for n, or else 1)"),
            ("s", "the term added to one entry (default: the published value for n, or else 0)"),
            ("luxury", "steps thrown away between blocks, 0 to 1000 (default: enough to mix; 0 if m > 1)"),
        ],
        seeds: "Any unsigned 64-bit seed and stream; each pair is a separate sequence.",
        flaws: &[PERIOD, LATTICE, EXTENDED],
        formats: &[],
        examples: &["mixmax", "mixmax:n=17", "mixmax:n=10", "mixmax:n=120,luxury=1"],
        build: native::build,
    },
    CLHEP,
    Entry {
        name: "clhep-mixmax-legacy",
        summary: "CLHEP's MixMaxRng in Geant4 10.4 to 11.1 built by GCC, which truncates most doubles",
        origin: "CLHEP 2.4.6.2, as in Geant4 10.7 to 11.1.3",
        parameters: &[(
            "seeding",
            "auto (setSeed for one seed, setSeeds for two to four), set-seeds, or geant4-10.4 (to 10.6)",
        )],
        examples: &["clhep-mixmax-legacy"],
        build: clhep::build::<true>,
        ..CLHEP
    },
    Entry {
        name: "boost-mixmax",
        summary: "boost::random::mixmax",
        purpose: Purpose::Upstream,
        origin: "Boost 1.81",
        parameters: &[],
        seeds: "One 64-bit value (default 1), or four 32-bit words, the most significant first. \
            All zeros is degenerate.",
        flaws: &[PERIOD, LATTICE, EXTENDED, "About one output in 2^60 exceeds the advertised maximum."],
        formats: &["txt"],
        examples: &["boost-mixmax"],
        build: boost::build,
    },
    ROOT,
    Entry {
        name: "root-mixmax240",
        summary: "ROOT's TRandomMixMax",
        parameters: &[("luxury", "steps thrown away between blocks: only 0")],
        examples: &["root-mixmax240"],
        build: |spec, cpu| root::build(spec, cpu, Matrix::N240, &[0], 0),
        ..ROOT
    },
    Entry {
        name: "root-mixmax256",
        summary: "ROOT's TRandomMixMax256",
        parameters: &[("luxury", "steps thrown away between blocks: 0, 2 (default), 4 or 5")],
        flaws: &[PERIOD, LATTICE, REACHES_ONE],
        examples: &["root-mixmax256"],
        build: |spec, cpu| root::build(spec, cpu, Matrix::N256, &[0, 2, 4, 5], 2),
        ..ROOT
    },
];
