//! The rings in which hosts keep a window. A plain state has the oldest element first, and a ring has it anywhere.

use std::array::from_fn;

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
        let (mut table, mut at) = ([[0; N]; N], 0);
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
        from_fn(|age| ring[self.slot(age) as usize])
    }

    #[inline(always)]
    pub fn write<T: Copy>(self, ring: &mut [T; N], oldest_first: [T; N]) {
        for (age, element) in oldest_first.into_iter().enumerate() {
            ring[self.slot(age) as usize] = element;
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
    pub const SEEDED: Self = Self { i: 23, j: 9 };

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

/// A falling ring's window, with its digits oldest first.
pub struct Digits {
    pub digits: [u64; DIGITS],
    pub borrow: bool,
    pub order: Order<DIGITS>,
}

impl Digits {
    /// The window once `skip` digits are thrown away. The host would take a negative `int` for none.
    #[inline(always)]
    pub fn discarded(self, skip: u32) -> Option<Self> {
        i32::try_from(skip).ok()?;
        let order = Order::falling(self.order.slot(skip as usize % DIGITS))?;
        let mut state =
            Ranlux::new(from_fn(|k| self.digits[2 * k] | self.digits[2 * k + 1] << 24), self.borrow);
        state.discard(u64::from(skip) + DIGITS as u64);
        Some(Self { digits: digits_of(&state.words), borrow: state.borrow != 0, order })
    }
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

#[inline(always)]
pub fn digits_of(words: &[u64; WORDS]) -> [u64; DIGITS] {
    from_fn(|n| words[n / 2] >> (n % 2 * 24) & DIGIT_MASK)
}
