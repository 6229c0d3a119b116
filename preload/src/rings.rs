//! The rings in which hosts keep a window. A plain state has the oldest element first, and a ring has it anywhere.

use luxrand::plain::Ranlux;

pub const WORDS: usize = 12;
pub const DIGITS: usize = 24;
pub const DIGIT_MASK: u64 = (1 << 24) - 1;

/// The slots of a ring, from its oldest element to its newest.
#[derive(Clone, Copy)]
pub struct Order<const N: usize>(&'static [u8; N]);

impl<const N: usize> Order<N> {
    /// Lüscher's order, in which the next element has the next slot.
    #[inline(always)]
    pub fn rising(oldest: u32) -> Option<Self> {
        const { &Self::table(1) }.get(oldest as usize).map(Self)
    }

    /// James's order, in which the next element has the slot before.
    #[inline(always)]
    pub fn falling(oldest: u32) -> Option<Self> {
        const { &Self::table(N - 1) }.get(oldest as usize).map(Self)
    }

    const fn table(step: usize) -> [[u8; N]; N] {
        let mut table = [[0; N]; N];
        let mut at = 0;
        while at < N * N {
            table[at / N][at % N] = ((at / N + at % N * step) % N) as u8;
            at += 1;
        }
        table
    }

    /// The slot of the element that is `age` places after the oldest.
    #[inline(always)]
    pub fn slot(self, age: usize) -> u32 {
        let slot = self.0[age];
        // SAFETY: every entry of a table is a remainder modulo N.
        unsafe { std::hint::assert_unchecked(usize::from(slot) < N) };
        slot.into()
    }

    #[inline(always)]
    pub fn read<T: Copy>(self, ring: &[T; N]) -> [T; N] {
        let mut oldest_first = *ring;
        for (age, element) in oldest_first.iter_mut().enumerate() {
            *element = ring[self.slot(age) as usize];
        }
        oldest_first
    }
}

impl Order<WORDS> {
    /// The rising order once `words` more have been made, fewer than twelve.
    #[inline(always)]
    pub fn turned(self, words: usize) -> Self {
        Self(&const { &Self::table(1) }[self.slot(words) as usize])
    }

    /// For a rising order, the one whose [`Self::read`] takes words that come oldest first to their slots.
    #[inline(always)]
    pub fn inverse(self) -> Self {
        let age_in_slot_0 = Self(&const { &Self::table(WORDS - 1) }[0]).slot(self.slot(0) as usize);
        Self(&const { &Self::table(1) }[age_in_slot_0 as usize])
    }
}

impl Order<DIGITS> {
    /// James's seeding leaves the oldest digit in the last slot.
    pub const SEEDED: Self = Self(&Self::table(DIGITS - 1)[DIGITS - 1]);

    /// Writes twelve pairs of digits. A pair at a time, they go straight from a register to the ring.
    #[inline(always)]
    pub fn write_pairs<T>(self, ring: &mut [T; DIGITS], pair: impl Fn(usize) -> [T; 2]) {
        for k in 0..WORDS {
            [ring[self.slot(2 * k) as usize], ring[self.slot(2 * k + 1) as usize]] = pair(k);
        }
    }
}

/// The two slots that James's step reads: `i` has the oldest digit, and `j` the one that is ten steps old.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Lags {
    pub i: u32,
    pub j: u32,
}

impl Lags {
    /// The slots after one step. A table costs fewer instructions than a test for the ring's end.
    #[inline(always)]
    pub fn stepped(self) -> Option<Self> {
        let before = Order::<DIGITS>::rising(DIGITS as u32 - 1)?.0;
        Some(Self { i: (*before.get(self.i as usize)?).into(), j: (*before.get(self.j as usize)?).into() })
    }

    /// The order of the ring, unless the two slots disagree.
    #[inline(always)]
    pub fn order(self) -> Option<Order<DIGITS>> {
        Order::falling(self.i).filter(|order| order.slot(DIGITS - 10) == self.j)
    }

    #[inline(always)]
    pub fn of(order: Order<DIGITS>) -> Self {
        Self { i: order.slot(0), j: order.slot(DIGITS - 10) }
    }
}

/// The state once `skip` digits are thrown away, and the order that the falling ring then has.
///
/// The ring has 24-bit digits, and `newest` stands for the one that the block's last draw is to put there.
#[inline(always)]
pub fn discarded<T: Copy + Into<u64>>(
    ring: &[T; DIGITS],
    order: Order<DIGITS>,
    (newest, borrow): (u64, bool),
    skip: u32,
) -> Option<(Ranlux, Order<DIGITS>)> {
    // The host would take a negative `int` for none.
    i32::try_from(skip).ok()?;
    let digit = |age| if age == DIGITS - 1 { newest } else { ring[order.slot(age) as usize].into() };
    let mut words = [0; WORDS];
    for (k, word) in words.iter_mut().enumerate() {
        *word = digit(2 * k) | digit(2 * k + 1) << 24;
    }
    let mut state = Ranlux::new(words, borrow);
    state.discard(u64::from(skip) + DIGITS as u64);
    Some((state, Order::falling(order.slot(skip as usize % DIGITS))?))
}

/// `array.map(function)`, which the compiler would otherwise leave as a call.
#[inline(always)]
pub fn each<T: Copy, U: Copy + Default, const N: usize>(array: [T; N], function: impl Fn(T) -> U) -> [U; N] {
    let mut results = [U::default(); N];
    for (result, element) in results.iter_mut().zip(&array) {
        *result = function(*element);
    }
    results
}

/// A word's two digits, the older one first.
#[inline(always)]
pub fn digits_of(word: u64) -> [u32; 2] {
    [(word & DIGIT_MASK) as u32, (word >> 24) as u32]
}
