//! What `--type` and `--variate` ask for together, and one way to draw any of it.

use std::fmt;
use std::marker::PhantomData;

use luxrand::{Draw, DrawKind, Engine};

use crate::draw::Number;
use crate::failure::{Failure, Result};
use crate::variate::Variate;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Values {
    Uniform(DrawKind),
    /// A variate, as one of its [`types`](Variate::types).
    Variate(Variate, DrawKind),
}

impl Values {
    pub fn new(variate: Option<Variate>, kind: Option<DrawKind>) -> Result<Self> {
        let Some(variate) = variate else { return Ok(Self::Uniform(kind.unwrap_or(DrawKind::F64))) };
        let kind = kind.unwrap_or(variate.types()[0]);
        if !variate.types().contains(&kind) {
            let types: Vec<&str> = variate.types().iter().map(|kind| kind.name()).collect();
            let types = types.join(" or ");
            return Err(Failure::wrong_call(format!("--type {kind}: the variate {variate} is {types}")));
        }
        Ok(Self::Variate(variate, kind))
    }

    /// The size of one value.
    pub fn bytes(self) -> usize {
        fn size<S: Sampler>(_: S) -> usize {
            size_of::<S::Value>()
        }
        with_sampler!(self, sampler => size(sampler))
    }
}

impl fmt::Display for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Uniform(kind) => write!(f, "{kind}"),
            Self::Variate(variate, kind) if kind == variate.types()[0] => write!(f, "{variate}"),
            Self::Variate(variate, kind) => write!(f, "{kind} {variate}"),
        }
    }
}

/// The library has one set of methods for draws that are a type, and another for variates that have parameters.
/// This trait stands for either.
pub trait Sampler: Copy + 'static {
    type Value: Number;

    fn draw(self, engine: &mut Engine) -> Self::Value;
    fn fill(self, engine: &mut Engine, out: &mut [Self::Value]);
    fn par_fill(self, engine: &mut Engine, out: &mut [Self::Value]);
    fn discard(self, engine: &mut Engine, count: u128);
}

pub struct OfType<D>(pub PhantomData<D>);

impl<D> Clone for OfType<D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for OfType<D> {}

impl<D: Draw<Value: Number> + 'static> Sampler for OfType<D> {
    type Value = D::Value;

    #[inline(always)]
    fn draw(self, engine: &mut Engine) -> D::Value {
        engine.draw::<D>()
    }

    fn fill(self, engine: &mut Engine, out: &mut [D::Value]) {
        engine.fill_as::<D>(out);
    }

    fn par_fill(self, engine: &mut Engine, out: &mut [D::Value]) {
        engine.par_fill_as::<D>(out);
    }

    fn discard(self, engine: &mut Engine, count: u128) {
        engine.discard::<D>(count);
    }
}

#[derive(Clone, Copy)]
pub struct WithParameters<V>(pub V);

impl<V: luxrand::Variate<Value = u64> + 'static> Sampler for WithParameters<V> {
    type Value = u64;

    #[inline(always)]
    fn draw(self, engine: &mut Engine) -> u64 {
        engine.draw_from(self.0)
    }

    fn fill(self, engine: &mut Engine, out: &mut [u64]) {
        engine.fill_from(self.0, out);
    }

    fn par_fill(self, engine: &mut Engine, out: &mut [u64]) {
        engine.par_fill_from(self.0, out);
    }

    fn discard(self, engine: &mut Engine, count: u128) {
        engine.discard_from(self.0, count);
    }
}

/// Evaluates an expression with a name standing for the [`Sampler`] of some [`Values`].
macro_rules! with_sampler {
    ($values:expr, $sampler:ident => $body:expr) => {{
        use luxrand::DrawKind::F32;
        use luxrand::{Below, Direction, Exponential, Normal, Poisson};
        use $crate::values::{OfType, Values, WithParameters};
        use $crate::variate::Variate;

        macro_rules! of_type {
            ($draw:ty) => {{
                let $sampler = OfType::<$draw>(std::marker::PhantomData);
                $body
            }};
        }
        macro_rules! with_parameters {
            ($variate:expr) => {{
                let $sampler = WithParameters($variate.expect("the parameter was checked as it was read"));
                $body
            }};
        }
        match $values {
            Values::Uniform(kind) => luxrand::with_draw!(kind, D => of_type!(D)),
            Values::Variate(Variate::Normal, F32) => of_type!(Normal<f32>),
            Values::Variate(Variate::Normal, _) => of_type!(Normal),
            Values::Variate(Variate::Exponential, F32) => of_type!(Exponential<f32>),
            Values::Variate(Variate::Exponential, _) => of_type!(Exponential),
            Values::Variate(Variate::Direction, _) => of_type!(Direction),
            Values::Variate(Variate::Below { n }, _) => with_parameters!(Below::new(n)),
            Values::Variate(Variate::Poisson { mean }, _) => with_parameters!(Poisson::new(mean)),
        }
    }};
}
pub(crate) use with_sampler;
