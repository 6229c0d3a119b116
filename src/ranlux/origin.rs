//! Where a stream starts: the state X = A^n for a huge index n, in few products.
//!
//! The index is `blocks + 2^96 · seed + 2^192 · stream`. Each of its three terms has a table with the power of A for
//! every digit in every place, so X is a product with one factor for each digit that is not 0.
//!
//! A program that gives each event a stream changes little but the stream's last digit. So each thread remembers the
//! product of all the other factors, and the next event then costs one product.

use std::cell::RefCell;

use once_cell::race::OnceBox;

use super::residue::{Field, Residue};

/// A term of the index.
#[derive(Clone, Copy)]
enum Term {
    Blocks,
    Seed,
    Stream,
}

impl Term {
    /// The bits of a digit, and the number of places. The seed can be 2^64. Its table is the smallest, because the
    /// stand-ins use it too.
    const fn digits(self) -> [usize; 2] {
        match self {
            Self::Seed => [6, 11],
            Self::Blocks | Self::Stream => [8, 8],
        }
    }
}

/// The tables of one multiplier A, each built when it is first needed.
pub(super) struct Origins {
    /// What tells this multiplier from all others.
    label: u64,
    multiplier: Residue,
    tables: [OnceBox<Vec<Residue>>; 3],
}

/// What a thread remembers of the last stream that it started.
#[derive(Clone)]
struct Recent {
    /// The label of its multiplier.
    label: u64,
    /// The seed, the blocks, and the stream without its last digit.
    terms: [u128; 3],
    /// The power of A for the first of those terms, for the first two, and for all three.
    products: [Residue; 3],
}

impl Recent {
    const NONE: Self = Self { label: 0, terms: [0; 3], products: [Residue::ONE; 3] };
}

thread_local! {
    static RECENT: RefCell<Recent> = const { RefCell::new(Recent::NONE) };
}

impl Origins {
    pub fn new(multiplier: Residue, label: u64) -> Self {
        Self { label, multiplier, tables: Default::default() }
    }

    /// Builds every table, after which nothing here allocates.
    pub fn prepare(&self, field: Field) {
        for term in [Term::Blocks, Term::Seed, Term::Stream] {
            self.table(field, term);
        }
    }

    /// A^(`blocks` + 2^96 · `seed` + 2^192 · `stream`), where `seed` is at most 2^64.
    #[inline]
    pub fn state(&self, field: Field, seed: u128, stream: u64, blocks: u64) -> Residue {
        const LAST_DIGIT: u64 = (1 << Term::Stream.digits()[0]) - 1;
        let terms = [seed, blocks.into(), (stream & !LAST_DIGIT).into()];
        let mut x = Residue::ONE;
        if stream == 0 && blocks == 0 {
            // Other libraries' engines have only a seed, and seldom repeat it.
            self.multiply(field, &mut x, Term::Seed, seed);
            return x;
        }
        RECENT.with(|recent| match recent.try_borrow_mut() {
            Ok(mut recent) => x = *self.update(field, &mut recent, terms),
            // A signal handler has interrupted this function.
            Err(_) => x = *self.update(field, &mut Recent::NONE.clone(), terms),
        });
        self.multiply(field, &mut x, Term::Stream, (stream & LAST_DIGIT).into());
        x
    }

    /// Brings the products up to date from the first term that has changed, and returns the last of them.
    fn update<'a>(&self, field: Field, recent: &'a mut Recent, terms: [u128; 3]) -> &'a Residue {
        let mut has_changed = recent.label != self.label;
        recent.label = self.label;
        for (i, term) in [Term::Seed, Term::Blocks, Term::Stream].into_iter().enumerate() {
            has_changed |= recent.terms[i] != terms[i];
            if has_changed {
                recent.terms[i] = terms[i];
                recent.products[i] = if i == 0 { Residue::ONE } else { recent.products[i - 1] };
                self.multiply(field, &mut recent.products[i], term, terms[i]);
            }
        }
        &recent.products[2]
    }

    /// Multiplies `x` by the power of A that this value of the term stands for.
    #[inline]
    fn multiply(&self, field: Field, x: &mut Residue, term: Term, mut value: u128) {
        let [bits, _] = term.digits();
        let mut place = 0;
        while value != 0 {
            let digit = value as usize % (1 << bits);
            if digit != 0 {
                let factor = &self.table(field, term)[(place << bits) + digit];
                // The first limb is asked first, since it nearly always decides.
                if x.0[0] == 1 && *x == Residue::ONE {
                    *x = *factor;
                } else {
                    field.multiply(x, factor);
                }
            }
            value >>= bits;
            place += 1;
        }
    }

    /// The term's powers of A, digit by digit and then place by place.
    #[inline]
    fn table(&self, field: Field, term: Term) -> &[Residue] {
        self.tables[term as usize].get_or_init(|| Box::new(self.build(field, term)))
    }

    #[cold]
    fn build(&self, field: Field, term: Term) -> Vec<Residue> {
        let [bits, places] = term.digits();
        let mut base = (0..term as usize).fold(self.multiplier, |base, _| field.power(&base, 1 << 96));
        let mut table = Vec::with_capacity(places << bits);
        for _ in 0..places {
            let mut power = Residue::ONE;
            for _ in 0..1 << bits {
                table.push(power);
                power = field.product(&power, &base);
            }
            base = power;
        }
        table
    }
}
