//! The ways in which programs call a generator, written once for ours and for the familiar ones.

use std::hint::black_box;

use clap::ValueEnum;
use luxrand_measure::timing::Contender;

#[derive(Clone, Copy, PartialEq, Eq, Hash, ValueEnum)]
pub enum Call {
    /// A buffer at a time
    Fill,
    /// One value a call, inlined
    Single,
    /// A new seed before every 500 single draws, as for each event or each row of a mesh
    Reseed,
    /// 256 engines in turn, with 24 single draws from each
    Many,
}

const DRAWS_A_SEED: usize = 500;
/// Enough that grown buffers leave the cache, and few enough that those of all contenders fit in a laptop.
const ENGINES: usize = 256;
const DRAWS_A_TURN: usize = 24;
/// How far each engine is ahead of the one before. Together they span several of the longest buffers.
const STAGGER: u64 = 131;

impl Call {
    pub fn name(self) -> String {
        self.to_possible_value().unwrap_or_default().get_name().into()
    }

    /// What a table calls the work of this name. A later release's records may have other names.
    pub fn heading(name: &str) -> String {
        match Self::from_str(name, false) {
            Ok(Self::Single) => "single draws".into(),
            Ok(Self::Reseed) => format!("draws, {DRAWS_A_SEED} a seed"),
            Ok(Self::Many) => format!("draws, {ENGINES} engines"),
            Ok(Self::Fill) | Err(_) => name.into(),
        }
    }
}

pub fn single<R: 'static, V>(mut rng: R, draw: impl Fn(&mut R) -> V + 'static) -> Contender<'static> {
    Contender::repeating(1, move |_, calls| draws(&mut rng, &draw, calls))
}

pub fn reseed<R: 'static, V>(
    mut rng: R,
    draw: impl Fn(&mut R) -> V + 'static,
    reseed: impl Fn(&mut R, u64) + 'static,
) -> Contender<'static> {
    // The seeds have 29 bits, which every upstream takes. Many of those bits are set, as in a hash.
    let mut count = 0u64;
    Contender::new(DRAWS_A_SEED, move |_| {
        count += 1;
        reseed(&mut rng, count.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 35 | 1);
        draws(&mut rng, &draw, DRAWS_A_SEED as u64);
    })
}

/// The engines are copies of one, which cost a draw what separately seeded ones would.
pub fn many<R: 'static, V>(copy: impl Fn() -> R, draw: impl Fn(&mut R) -> V + 'static) -> Contender<'static> {
    let mut rngs: Vec<R> = (0..ENGINES).map(|_| copy()).collect();
    // In step, they would all refill their buffers at once, and the best slice would be one with no refill.
    rngs.iter_mut().zip(0..).for_each(|(rng, i)| draws(rng, &draw, i * STAGGER));
    Contender::new(ENGINES * DRAWS_A_TURN, move |_| {
        rngs.iter_mut().for_each(|rng| draws(rng, &draw, DRAWS_A_TURN as u64));
    })
}

#[inline(always)]
fn draws<R, V>(rng: &mut R, draw: impl Fn(&mut R) -> V, count: u64) {
    (0..count).for_each(|_| _ = black_box(draw(rng)));
}
