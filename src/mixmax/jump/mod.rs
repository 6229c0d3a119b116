//! Seeding and skipping. As χ(A) = 0, the power A^t is g(A) for g = x^t mod χ, which has only N terms.
//!
//! A seed's jump is the product of one tabulated jump for each hexadecimal digit of its number.

pub mod characteristic;
pub mod dense;
pub mod fourier;
pub mod ring;

use once_cell::race::OnceBox;

use self::dense::Dense;
use self::ring::{Polynomial, QuotientRing, SMALL_N};
use crate::cache::{Cache, Shared};
use crate::kernel::{Cpu, Job, Lanes};
use crate::mixmax::lanes::prefix_sum;
use crate::mixmax::matrix::{Matrix, Vector};
use crate::mixmax::residue::{BITS, P, fold, mul_add, positive_sum, product};

/// The number D of a seed, least significant byte first.
pub type Index = [u8; 20];

const DIGIT_BITS: u32 = 4;
const DIGITS: usize = 1 << DIGIT_BITS;
const PLACES: usize = 2 * size_of::<Index>();

/// Up to this N, the first digit at a place brings in all the others, so that later seeds find them ready.
const EAGER_N: usize = 256;

/// The place and the value of each digit that is not 0.
fn digits(index: &Index) -> impl Iterator<Item = (usize, usize)> {
    let digit =
        |place: usize| usize::from(index[place / 2]) >> (place as u32 % 2 * DIGIT_BITS) & (DIGITS - 1);
    (0..PLACES).map(move |place| (place, digit(place))).filter(|&(_, digit)| digit != 0)
}

/// All that is derived from one matrix. Each part is worked out when it is first needed.
pub struct Jumps {
    pub matrix: Matrix,
    ring: OnceBox<QuotientRing>,
    places: OnceBox<[Place; PLACES]>,
}

/// The jumps for the digits at one place, from 1 up.
#[derive(Default)]
struct Place {
    polynomials: [OnceBox<Polynomial>; DIGITS - 1],
    /// For small N, where a matrix times a vector is quicker than a product of polynomials.
    matrices: OnceBox<Vec<Dense>>,
}

static CACHE: Cache<Matrix, Jumps> = Cache::new();

impl Jumps {
    /// For a matrix whose characteristic polynomial is known to be irreducible.
    pub fn of(matrix: Matrix) -> Shared<Self> {
        CACHE.get(&matrix, || Self { matrix, ring: OnceBox::new(), places: OnceBox::new() })
    }

    /// Tests the polynomial first. A matrix that fails takes no place in the cache.
    pub fn if_irreducible(matrix: Matrix) -> Option<Shared<Self>> {
        let build = || {
            let ring = characteristic::irreducible_ring(matrix).ok_or(())?;
            Ok::<_, ()>(Self { matrix, ring: OnceBox::with_value(Box::new(ring)), places: OnceBox::new() })
        };
        CACHE.try_get(&matrix, build).ok()
    }

    pub fn ring(&self) -> &QuotientRing {
        self.ring.get_or_init(|| {
            Box::new(QuotientRing::new(
                characteristic::polynomial(self.matrix).expect("the polynomial is irreducible"),
            ))
        })
    }

    fn place(&self, place: usize) -> &Place {
        &self.places.get_or_init(|| Box::new(std::array::from_fn(|_| Place::default())))[place]
    }

    /// x^(digit · 16^place · 2^e) mod χ.
    pub fn polynomial(&self, place: usize, digit: usize) -> &[u64] {
        self.place(place).polynomials[digit - 1].get_or_init(|| Box::new(self.derive(place, digit)))
    }

    /// Works out [`Self::polynomial`] from those of lower places and digits.
    fn derive(&self, place: usize, digit: usize) -> Polynomial {
        let ring = self.ring();
        let (mut g, squarings) = match (place, digit) {
            (0, 1) => (ring.power_of_x(1), self.matrix.seed_spacing()),
            (_, 1) => (self.polynomial(place - 1, 1).to_vec(), DIGIT_BITS),
            _ if self.matrix.n > EAGER_N => return ring.power(self.polynomial(place, 1), digit as u32),
            _ => {
                let mut g = self.polynomial(place, digit - 1).to_vec();
                ring.mul(&mut g, self.polynomial(place, 1));
                return g;
            }
        };
        ring.square(&mut g, squarings);
        g
    }

    /// The same jump as a matrix.
    fn dense(&self, place: usize, digit: usize) -> &Dense {
        let matrices = self.place(place).matrices.get_or_init(|| {
            let mut matrices = Vec::with_capacity(DIGITS - 1);
            matrices.push(self.evaluate(self.polynomial(place, 1)));
            (1..DIGITS - 1).for_each(|i| matrices.push(matrices[0].times(&matrices[i - 1])));
            Box::new(matrices)
        });
        &matrices[digit - 1]
    }

    /// Sets `vector` to the residues of A^(D · 2^e) · (1, 0, …, 0).
    ///
    /// For small N, each digit's jump is a matrix that multiplies the vector. For large N, the digits' polynomials are
    /// multiplied first, and their product is applied once. Those products take most of the time.
    pub fn seed(&self, cpu: Cpu, index: &Index, vector: &mut Vector) {
        if self.matrix.n <= SMALL_N {
            cpu.run(SmallSeed { jumps: self, index, words: &mut vector.words });
            vector.reduce();
            vector.sum = positive_sum(&vector.words);
        } else {
            let mut factors = digits(index).map(|(place, digit)| {
                if self.matrix.n <= EAGER_N {
                    self.polynomial(place, DIGITS - 1);
                }
                self.polynomial(place, digit)
            });
            let mut g = factors.next().map_or_else(|| self.ring().one(), <[u64]>::to_vec);
            factors.for_each(|factor| self.ring().mul(&mut g, factor));
            let on_lanes = prefix_sum::first_column(cpu.at_most_256_bits(), self.matrix, &g);
            *vector = on_lanes.unwrap_or_else(|| self.apply(&g, &Vector::unit(self.matrix.n, 0)));
        }
    }

    /// x^(count · stride) mod χ.
    pub fn power(&self, count: u128, stride: u32) -> Polynomial {
        self.ring().power(&self.ring().power_of_x(count), stride)
    }

    /// The residues of g(A) · `vector`, by Horner's rule.
    pub fn apply(&self, g: &[u64], vector: &Vector) -> Vector {
        let mut result = Vector::new(vec![0; self.matrix.n]);
        // A seed starts from a single word.
        let length = vector.words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        for &coefficient in g.iter().rev().skip_while(|&&coefficient| coefficient == 0) {
            self.matrix.step(&mut result);
            for (word, &v) in result.words.iter_mut().zip(&vector.words[..length]) {
                let term = product(coefficient, v);
                *word = fold(*word + (term as u64 & P) + (term >> BITS) as u64);
            }
            result.sum = mul_add(coefficient, vector.sum, result.sum);
        }
        result.reduce();
        Vector::new(result.words)
    }

    /// g(A), for small N.
    pub fn evaluate(&self, g: &[u64]) -> Dense {
        Dense::from_columns(self.matrix.n, |j| self.apply(g, &Vector::unit(self.matrix.n, j)).words)
    }
}

struct SmallSeed<'a> {
    jumps: &'a Jumps,
    index: &'a Index,
    words: &'a mut [u64],
}

impl Job for SmallSeed<'_> {
    type Output = ();

    const USES_IFMA: bool = true;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let n = self.words.len();
        let mut digits = digits(self.index);
        let mut words = &mut [0; SMALL_N][..n];
        let mut next = &mut [0; SMALL_N][..n];
        match digits.next() {
            Some((place, digit)) => self.jumps.dense(place, digit).column(0, words),
            None => words[0] = 1,
        }
        for (place, digit) in digits {
            self.jumps.dense(place, digit).product(lanes, words, next);
            std::mem::swap(&mut words, &mut next);
        }
        self.words.copy_from_slice(words);
    }
}
