//! The families of engines: as the type parameters that tell the aliases of [`Generator`](crate::Generator) apart,
//! and as values.

pub use crate::generator::Method;

/// A family for which every seed and stream is valid. It cannot be implemented outside Luxrand.
pub trait Family: sealed::Named {}

mod sealed {
    pub trait Named {
        const NAME: &str;
    }
}

/// Any engine: see [`Engine`](crate::Engine).
#[derive(Debug)]
pub enum Any {}

macro_rules! families {
    ($($family:ident = $name:literal),*) => {$(
        #[doc = concat!("See [`", stringify!($family), "`](crate::", stringify!($family), ").")]
        #[derive(Debug)]
        pub enum $family {}
        impl Family for $family {}
        impl sealed::Named for $family {
            const NAME: &str = $name;
        }
    )*};
}
families!(Ranluxpp = "ranluxpp", Mixmax = "mixmax", Cascade = "cascade");
