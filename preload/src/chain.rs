//! A list that only grows. It takes no lock, so `fork` cannot leave it locked.

use once_cell::race::OnceBox;

pub struct Chain<T>(OnceBox<(T, Chain<T>)>);

impl<T> Chain<T> {
    pub const fn new() -> Self {
        Self(OnceBox::new())
    }

    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let (item, next) = rest.0.get()?;
            rest = next;
            Some(item)
        })
    }

    pub fn push(&self, item: T) -> &T {
        let mut end = self;
        let mut link = Box::new((item, Self::new()));
        loop {
            let outcome = end.0.set(link);
            let (item, next) = end.0.get().expect("this thread or another has set it");
            match outcome {
                Ok(()) => return item,
                Err(refused) => {
                    end = next;
                    link = refused;
                }
            }
        }
    }
}
