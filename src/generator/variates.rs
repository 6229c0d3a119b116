//! Feeds an engine's outputs to the variates, whose mathematics is in `crate::variate`.

use std::mem::MaybeUninit;

use super::Generator;
use super::buffer::{Buffer, Form};
use super::draw::{Draw, Sealed};
use super::kind::Kind;
use super::sampler::Sampler;
use super::value::Value;
use crate::kernel::cast;
use crate::variate::{Below, Direction, Exponential, Normal, Poisson, Scaled, direction, normal};

const OPEN: Form = Form::Uniform(Kind::Open);

/// A fill that takes two passes over the caller's array does them in pieces of this many values, which stay in the cache.
const PIECE: usize = 8192;
/// The words of stack through which outputs pass if the caller's array has no room for them.
const SCRATCH: usize = 512;
/// A fill this short is quicker by single draws than through that scratch space.
const FEW: usize = 4;

/// A distribution with its parameters: [`Below`], [`Poisson`] or a [`Scaled`] one. It cannot be implemented elsewhere.
///
/// [`Generator::draw_from`] and [`Generator::fill_from`] take these. A variate without parameters is a [`Draw`].
pub trait Variate: Copy + Sampler<<Self as Variate>::Value> {
    /// What a draw from this distribution returns.
    type Value: Value;
}

impl<F> Generator<F> {
    /// One variate of a distribution that has parameters.
    ///
    /// ```
    /// use luxrand::{Below, Normal, Poisson};
    ///
    /// let mut rng = luxrand::Ranluxpp::new(7, 0);
    /// let cell = rng.draw_from(Below::new(1000)?);
    /// let hits = rng.draw_from(Poisson::new(3.5)?);
    /// let mut energies = vec![0.0f64; hits as usize];
    /// rng.fill_from(Normal::<f64>::scaled(511.0, 20.0)?, &mut energies);
    /// # Ok::<(), luxrand::Error>(())
    /// ```
    #[inline(always)]
    pub fn draw_from<V: Variate>(&mut self, variate: V) -> V::Value {
        variate.draw(&mut self.buffer)
    }

    /// Fills a slice with the values that [`draw_from`](Self::draw_from) would give.
    #[inline]
    pub fn fill_from<V: Variate>(&mut self, variate: V, out: &mut [V::Value]) {
        variate.fill(&mut self.buffer, out);
    }

    /// [`fill_from`](Self::fill_from) for memory that may be uninitialised. It returns that memory, filled.
    #[inline]
    pub fn fill_uninit_from<'a, V: Variate>(
        &mut self,
        variate: V,
        out: &'a mut [MaybeUninit<V::Value>],
    ) -> &'a mut [V::Value] {
        let out = cast::initialised(out);
        self.fill_from(variate, out);
        out
    }

    /// Goes where `n` calls of [`draw_from`](Self::draw_from) would lead, as quickly as [`skip`](Self::skip).
    pub fn discard_from<V: Variate>(&mut self, variate: V, n: u128) {
        variate.discard(&mut self.buffer, n);
    }

    /// The least and the greatest [`Normal`] that the width of this engine's outputs allows.
    ///
    /// They are about ±5.4 for 24 bits, ±7.9 for the 48 bits of `ranluxpp`, and ±8.2 for 52 bits or more.
    pub fn normal_tails(&self) -> [f64; 2] {
        let mut source = self.buffer.source().boxed();
        if !source.serves(Kind::Open) {
            source.select(Kind::Open);
        }
        source.format().open_range().map(normal::quantile)
    }
}

/// Fetches `span` words of this form for each value, and has `make` turn them into the values.
#[inline(always)]
fn fill_through_scratch<V>(
    buffer: &mut Buffer,
    form: Form,
    span: usize,
    out: &mut [V],
    make: impl Fn(&[u64], &mut [V]),
) {
    let mut scratch = [0; SCRATCH];
    for values in out.chunks_mut(SCRATCH / span) {
        let words = &mut scratch[..values.len() * span];
        buffer.fill(form, words);
        make(words, values);
    }
}

/// Fills with `finish` of each double of this form, rounded to single precision.
#[inline(always)]
fn fill_singles(buffer: &mut Buffer, form: Form, out: &mut [f32], finish: impl Fn(f64) -> f64 + Copy) {
    let single = move |word: u64| finish(f64::from_bits(word)) as f32;
    if out.len() <= FEW {
        return out.fill_with(|| single(buffer.draw(form)));
    }
    let cpu = buffer.cpu;
    fill_through_scratch(buffer, form, 1, out, |words, values| {
        cpu.vectorize(
            #[inline(always)]
            move || values.iter_mut().zip(words).for_each(|(value, &word)| *value = single(word)),
        );
    });
}

/// The sampler of a normal or an exponential that has no parameters.
struct Standard(Form);

impl Sampler<f64> for Standard {
    const KIND: Kind = Kind::Open;

    #[inline(always)]
    fn draw(&self, buffer: &mut Buffer) -> f64 {
        f64::from_bits(buffer.draw(self.0))
    }

    #[inline]
    fn fill(&self, buffer: &mut Buffer, out: &mut [f64]) {
        buffer.fill(self.0, out);
    }
}

impl Sampler<f32> for Standard {
    const KIND: Kind = Kind::Open;

    #[inline(always)]
    fn draw(&self, buffer: &mut Buffer) -> f32 {
        f64::from_bits(buffer.draw(self.0)) as f32
    }

    fn fill(&self, buffer: &mut Buffer, out: &mut [f32]) {
        fill_singles(buffer, self.0, out, |standard| standard);
    }
}

/// A variate that the buffer makes in bulk, so that a single draw is only a load.
pub trait Buffered: Sync {
    const FORM: Form;
}

impl<T: Sync> Buffered for Normal<T> {
    const FORM: Form = Form::Normal;
}

impl<T: Sync> Buffered for Exponential<T> {
    const FORM: Form = Form::Exponential;
}

macro_rules! real_variates {
    ($($variate:ident<$value:ty>),*) => {$(
        impl Draw for $variate<$value> {
            type Value = $value;
        }

        impl Sealed<$value> for $variate<$value> {
            #[inline(always)]
            fn sampler() -> impl Sampler<$value> {
                Standard(Self::FORM)
            }
        }

        impl Variate for Scaled<$variate<$value>> {
            type Value = $value;
        }
    )*};
}
real_variates!(Normal<f64>, Normal<f32>, Exponential<f64>, Exponential<f32>);

impl<D: Buffered> Sampler<f64> for Scaled<D> {
    const KIND: Kind = Kind::Open;

    #[inline(always)]
    fn draw(&self, buffer: &mut Buffer) -> f64 {
        self.apply(f64::from_bits(buffer.draw(D::FORM)))
    }

    fn fill(&self, buffer: &mut Buffer, out: &mut [f64]) {
        let scaled = *self;
        for piece in out.chunks_mut(PIECE) {
            buffer.fill(D::FORM, piece);
            buffer.cpu.vectorize(
                #[inline(always)]
                move || piece.iter_mut().for_each(|value| *value = scaled.apply(*value)),
            );
        }
    }
}

impl<D: Buffered> Sampler<f32> for Scaled<D> {
    const KIND: Kind = Kind::Open;

    #[inline(always)]
    fn draw(&self, buffer: &mut Buffer) -> f32 {
        self.apply(f64::from_bits(buffer.draw(D::FORM))) as f32
    }

    fn fill(&self, buffer: &mut Buffer, out: &mut [f32]) {
        let scaled = *self;
        fill_singles(buffer, D::FORM, out, move |standard| scaled.apply(standard));
    }
}

/// The sampler of [`Direction`].
struct Sphere;

impl Draw for Direction {
    type Value = [f64; 3];
}

impl Sealed<[f64; 3]> for Direction {
    #[inline(always)]
    fn sampler() -> impl Sampler<[f64; 3]> {
        Sphere
    }
}

impl Sampler<[f64; 3]> for Sphere {
    const KIND: Kind = Kind::Open;

    #[inline(always)]
    fn draw(&self, buffer: &mut Buffer) -> [f64; 3] {
        let u1 = f64::from_bits(buffer.draw(OPEN));
        let u2 = f64::from_bits(buffer.draw(OPEN));
        direction::from_pair(u1, u2)
    }

    fn fill(&self, buffer: &mut Buffer, out: &mut [[f64; 3]]) {
        for piece in out.chunks_mut(PIECE / 2) {
            let count = piece.len();
            let words = cast::floats_as_words(piece.as_flattened_mut());
            buffer.fill(OPEN, &mut words[count..]);
            direction::transform(buffer.cpu, words);
        }
    }

    fn span(&self, _: &Buffer) -> usize {
        2
    }
}

impl Variate for Poisson {
    type Value = u64;
}

impl Sampler<u64> for Poisson {
    const KIND: Kind = Kind::Open;

    #[inline(always)]
    fn draw(&self, buffer: &mut Buffer) -> u64 {
        self.quantile(f64::from_bits(buffer.draw(OPEN)))
    }

    fn fill(&self, buffer: &mut Buffer, out: &mut [u64]) {
        if out.len() <= FEW {
            return out.fill_with(|| self.draw(buffer));
        }
        for piece in out.chunks_mut(PIECE) {
            buffer.fill(OPEN, piece);
            self.transform(buffer.cpu, piece);
        }
    }
}

impl Variate for Below {
    type Value = u64;
}

impl Sampler<u64> for Below {
    const KIND: Kind = Kind::U64;

    #[inline(always)]
    fn draw(&self, buffer: &mut Buffer) -> u64 {
        let first = buffer.draw(Form::Bits);
        let width = buffer.ready_width();
        if self.fraction_bits() <= width {
            self.of_one(first)
        } else if self.fraction_bits() <= 2 * width {
            self.of_several(&[first, buffer.draw(Form::Bits)], width)
        } else {
            below_from_many(*self, first, buffer)
        }
    }

    fn fill(&self, buffer: &mut Buffer, out: &mut [u64]) {
        if out.len() <= FEW {
            return out.fill_with(|| self.draw(buffer));
        }
        buffer.select(Self::KIND);
        let cpu = buffer.cpu;
        let width = buffer.source().format().output_bits();
        let make = |outputs: &[u64], values: &mut [u64]| self.of_groups(cpu, outputs, width, values);
        fill_through_scratch(buffer, Form::Bits, self.span(buffer), out, make);
    }

    fn span(&self, buffer: &Buffer) -> usize {
        self.outputs_used(buffer.source().format().output_bits())
    }
}

/// A single draw that takes three outputs or more, of which the first has been drawn.
#[inline(never)]
fn below_from_many(below: Below, first: u64, buffer: &mut Buffer) -> u64 {
    let width = buffer.ready_width();
    let mut room = [first; Below::MOST_OUTPUTS];
    let outputs = &mut room[..below.outputs_used(width)];
    outputs[1..].fill_with(|| buffer.draw(Form::Bits));
    below.of_several(outputs, width)
}
