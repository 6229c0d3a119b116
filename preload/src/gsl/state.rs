//! What the three structures behind GSL's seven types have in common.

pub trait State {
    /// `gsl_rng_get` is `gsl_rng_uniform` times this.
    const RANGE: u64;

    /// `gsl_rng_set`, for the type whose blocks start `p` digits apart.
    fn set(&mut self, seed: u64, p: u32);

    /// The next value, if no block has to be made or thrown away for it.
    fn within_block(&mut self) -> Option<f64>;

    /// The next value, where `within_block` has none.
    fn across_blocks(&mut self) -> Option<f64>;

    /// False if the next value may lie outside [0, 1), where only the host knows what `gsl_rng_get` makes of it.
    #[inline(always)]
    fn has_integer(&self) -> bool {
        true
    }

    /// Nothing is changed if there is no value.
    #[inline(always)]
    fn draw(&mut self) -> Option<f64> {
        self.within_block().or_else(|| self.across_blocks())
    }

    #[inline(always)]
    fn integer(value: f64) -> u64 {
        (value * Self::RANGE as f64) as i64 as u64
    }
}
