//! An engine's family and parameters, as typed values.

/// The mathematics behind an engine, with its parameters as numbers.
///
/// ```
/// use luxrand::family::Method;
///
/// assert!(matches!(luxrand::open("gsl-ranlux389", 1)?.method(), Method::Ranlux { p: 389, .. }));
/// assert!(matches!(luxrand::open("clhep-mixmax", 1)?.method(), Method::Mixmax { n: 17, .. }));
/// # Ok::<(), luxrand::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Blocks of Marsaglia and Zaman's subtract-with-borrow sequence, however they are computed.
    #[non_exhaustive]
    Ranlux {
        /// The number of 24-bit digits from the start of one block to the start of the next.
        p: u64,
    },
    /// CLHEP's `Ranlux64Engine`, whose carry sticks, so that it leaves that sequence.
    #[non_exhaustive]
    Ranlux64 {
        /// The number of 24-bit digits from the start of one block to the start of the next.
        p: u64,
    },
    /// A vector of residues modulo 2^61 − 1, multiplied again and again by Savvidy's matrix.
    #[non_exhaustive]
    Mixmax {
        /// The size of the matrix.
        n: usize,
        /// Its multiplier.
        m: u64,
        /// The term that is added to one of its entries.
        s: i64,
        /// The number of steps that are thrown away between blocks.
        luxury: u32,
        /// The least luxury at which trajectories one bit apart have separated by the next block.
        /// The theory gives none where m > 1.
        mixing_luxury: Option<u32>,
    },
    /// The exclusive or of trinomial shift registers.
    #[non_exhaustive]
    Cascade {
        /// The degree and the tap of each register.
        registers: Vec<(usize, usize)>,
    },
    /// Halton's points, coordinate after coordinate.
    Halton,
    /// Any other. A later release may give it a variant of its own.
    Other,
}
