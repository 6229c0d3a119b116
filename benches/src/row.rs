//! A piece of work, who else does it, and how much faster Luxrand is meant to be.

use std::any::type_name;

use luxrand::{Builder, Draw, Engine, Kernel, Seed};

use crate::heats::Heat;
use crate::timing::Contender;

/// The number of values in a fill, unless a sweep varies it.
pub const FILL: usize = 4096;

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

/// A kernel, or `None` for the best one, with the first and the tuned ratio that it is to reach.
pub type Target = (Option<Kernel>, f64, f64);

type Start = dyn Fn(Engine, usize) -> Contender<'static>;

/// One line of the comparison.
pub struct Row {
    pub(crate) spec: &'static str,
    pub(crate) work: String,
    pub(crate) size: usize,
    pub(crate) start: Box<Start>,
    pub(crate) rivals: Vec<Rival>,
    pub(crate) targets: Vec<Target>,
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
        let (rivals, targets) = Default::default();
        Self {
            spec,
            work: work.into(),
            size,
            start: Box::new(start),
            rivals,
            targets,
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

    /// Targets for several kernels.
    pub fn targets(self, targets: &[Target]) -> Self {
        Self { targets: targets.into(), ..self }
    }

    /// Targets for the best kernel.
    pub fn target(self, first: f64, tuned: f64) -> Self {
        self.targets(&[(None, first, tuned)])
    }

    /// Puts the row in the charts.
    pub fn headline(self) -> Self {
        Self { headline: true, ..self }
    }

    /// Ours on each of the kernels, and then the rivals.
    pub(crate) fn heat(&self, kernels: &[Kernel], size: usize) -> Result<Heat, luxrand::Error> {
        let mut contenders = Vec::new();
        for &kernel in kernels {
            contenders
                .push((self.start)(Builder::new(self.spec).kernel(kernel).open(Seed::default())?, size));
        }
        // A rival's calls do not grow past the row's size. It would take minutes, and the cache only helps it.
        contenders.extend(self.rivals.iter().map(|rival| (rival.start)(size.min(self.size))));
        Ok(Heat { size, contenders })
    }
}
