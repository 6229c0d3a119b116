//! Normal and exponential variates of any mean and width.

use std::fmt;
use std::marker::PhantomData;

use super::{Exponential, Normal};
use crate::error::{Error, Result};

/// A [`Normal`] or an [`Exponential`] with parameters, from [`Normal::scaled`] or [`Exponential::scaled`].
///
/// The standard variate is multiplied by the width, and then the mean of a normal is added. Both steps are rounded
/// to doubles on every machine, and an `f32` is rounded once more at the end.
pub struct Scaled<D> {
    offset: f64,
    width: f64,
    standard: PhantomData<D>,
}

impl<T> Normal<T> {
    /// The normal distribution of this mean and standard deviation. Both must be finite, and the width not negative.
    #[inline]
    pub fn scaled(mean: f64, width: f64) -> Result<Scaled<Self>> {
        if !(f64::MIN..=f64::MAX).contains(&mean) {
            return Err(Error::parameter("the mean", mean, "finite"));
        }
        Ok(Scaled { offset: mean, width: length("the width", width)?, standard: PhantomData })
    }
}

impl<T> Exponential<T> {
    /// The exponential distribution of this mean, which must be finite and not negative.
    #[inline]
    pub fn scaled(mean: f64) -> Result<Scaled<Self>> {
        Ok(Scaled { offset: 0.0, width: length("the mean", mean)?, standard: PhantomData })
    }
}

#[inline]
fn length(name: &str, value: f64) -> Result<f64> {
    if (0.0..=f64::MAX).contains(&value) {
        Ok(value)
    } else {
        Err(Error::parameter(name, value, "finite and not negative"))
    }
}

impl<D> Scaled<D> {
    #[inline(always)]
    pub(crate) fn apply(self, standard: f64) -> f64 {
        self.offset + self.width * standard
    }
}

// Deriving these would ask the same of `D`, which is only a name.
impl<D> Clone for Scaled<D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Scaled<D> {}

impl<D> fmt::Debug for Scaled<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scaled").field("offset", &self.offset).field("width", &self.width).finish()
    }
}
