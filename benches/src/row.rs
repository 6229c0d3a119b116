//! A piece of work, and who else does it.

use std::any::type_name;

use luxrand::{Builder, Draw, Engine, Kernel, Seed};
use luxrand_measure::timing::Contender;

use crate::comparison::{Comparison, FILL};

/// Another library's way to do a row's work.
pub struct Rival {
    pub(crate) name: &'static str,
    pub(crate) start: Box<dyn Fn(usize) -> Contender<'static>>,
}

impl Rival {
    /// `start` is given the number of values in a call.
    pub fn new(name: &'static str, start: impl Fn(usize) -> Contender<'static> + 'static) -> Self {
        Self { name, start: Box::new(start) }
    }
}

type Start = dyn Fn(Engine, usize) -> Contender<'static>;

/// One line of the comparison.
pub struct Row {
    pub(crate) spec: &'static str,
    pub(crate) work: String,
    pub(crate) size: usize,
    pub(crate) start: Box<Start>,
    pub(crate) rivals: Vec<Rival>,
    pub(crate) each_kernel: bool,
    /// Whether the rival is this stream's upstream, which is to be beaten at every call size.
    pub(crate) upstream: bool,
    pub(crate) headline: bool,
}

impl Row {
    /// Any work, in calls of `size` values.
    pub fn new(
        spec: &'static str,
        work: &str,
        size: usize,
        start: impl Fn(Engine, usize) -> Contender<'static> + 'static,
    ) -> Self {
        Self {
            spec,
            work: work.into(),
            size,
            start: Box::new(start),
            rivals: Vec::new(),
            each_kernel: true,
            upstream: false,
            headline: false,
        }
    }

    /// Fills of a type.
    pub fn fill<D: Draw<Value: bytemuck::Pod>>(spec: &'static str) -> Self {
        let draw = type_name::<D>().rsplit(':').next().unwrap_or_default().to_lowercase();
        Self::new(spec, &format!("{draw} fill"), FILL, |mut engine, size| match size {
            1 => Contender::new(1, move |buffer| {
                bytemuck::cast_slice_mut(&mut buffer[..1])[0] = engine.draw::<D>()
            }),
            _ => Contender::new(size, move |buffer| {
                engine.fill_as::<D>(&mut bytemuck::cast_slice_mut(buffer)[..size])
            }),
        })
    }

    /// One inlined double a call, in a loop that stores them, as the rivals' draws are timed.
    pub fn single(spec: &'static str) -> Self {
        Self::new(spec, "one f64, inlined", FILL, |mut engine, size| {
            Contender::new(size, move |buffer| {
                for word in &mut buffer[..size] {
                    *word = engine.draw::<f64>().to_bits();
                }
            })
        })
    }

    /// Adds a rival. The fastest one counts.
    pub fn against(mut self, rival: Rival) -> Self {
        self.rivals.push(rival);
        self
    }

    /// [`against`](Self::against) the library whose stream this is.
    pub fn upstream(self, rival: Rival) -> Self {
        Self { upstream: true, ..self.against(rival) }
    }

    /// Times only the widest kernel, as suits a rival that is Luxrand itself.
    pub fn widest_kernel(self) -> Self {
        Self { each_kernel: false, ..self }
    }

    /// Puts the row in the charts.
    pub fn headline(self) -> Self {
        Self { headline: true, ..self }
    }

    /// Ours on each of the kernels, and then the rivals.
    pub(crate) fn comparison(&self, kernels: &[Kernel], size: usize) -> Result<Comparison, luxrand::Error> {
        let mut contenders = Vec::new();
        for &kernel in kernels {
            contenders
                .push((self.start)(Builder::new(self.spec).kernel(kernel).open(Seed::default())?, size));
        }
        // A rival's calls do not grow past the row's size. It would take minutes, and the cache only helps it.
        contenders.extend(self.rivals.iter().map(|rival| (rival.start)(size.min(self.size))));
        Ok(Comparison { size, contenders })
    }
}
