//! CPU detection, and the lane operations of each instruction set. All `unsafe` code of the library is here.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
pub(crate) mod cast;
pub(crate) mod clmul;
mod lanes;
pub(crate) mod narrow;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod pair;
mod portable;
pub(crate) mod product;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
pub(crate) mod stepping;

use std::fmt;
use std::str::FromStr;

use once_cell::race::OnceBox;

pub(crate) use lanes::{Floats, Job, Lanes, Words, power_of_two};
pub(crate) use pair::Twice;
pub(crate) use portable::{ONE_LANE, Portable};

use crate::error::{Error, ErrorKind, Result, quoted};
use crate::text::join;

/// A way to compute the numbers. All kernels give the same ones. They are ordered by vector width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// Slow code that reads like the paper and shares no arithmetic with the others.
    Reference,
    /// Runs on any CPU: plain Rust, and on x86-64 the SSE2 that all have.
    Portable,
    /// AArch64 Advanced SIMD.
    Neon,
    /// x86-64 with AVX2, FMA and BMI2: Haswell, Zen and later.
    Avx2,
    /// x86-64 with AVX-512 F, DQ, BW and VL: Skylake servers, Zen 4 and later. It uses IFMA where the CPU has that.
    Avx512,
}

impl Kernel {
    pub(crate) const ALL: [Self; 5] = [Self::Reference, Self::Portable, Self::Neon, Self::Avx2, Self::Avx512];

    /// Every kernel, whether this CPU has it or not.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.into_iter()
    }

    /// The kernels of this CPU, slowest first.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        Self::all().filter(|kernel| kernel.is_available())
    }

    /// Whether this CPU and operating system can run the kernel.
    pub fn is_available(self) -> bool {
        Cpu::detect(self).is_some()
    }

    /// The kernel that engines use unless told otherwise: the best of this CPU.
    ///
    /// The environment variable `LUXRAND_KERNEL`, read once, is a ceiling: no wider kernel than the one it
    /// names is picked. A value that names no kernel is an error.
    ///
    /// Skylake and Cascade Lake, which have AVX-512 without IFMA, lower their clock for it. There the answer is
    /// [`Kernel::Avx512`], but an engine uses that only for large fills of RANLUX++, and AVX2 for all else. To have
    /// AVX-512 throughout, name it, in the engine's builder or in `LUXRAND_KERNEL`.
    pub fn auto() -> Result<Self> {
        Cpu::auto().map(|cpu| cpu.widest().kernel())
    }

    /// The name, as `FromStr` reads it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reference => "reference",
            Self::Portable => "portable",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }

    /// Whether the kernel's scalar 576-bit products run in assembly here. Rust stands in on the reference and
    /// portable kernels, on a CPU without ADX, and in a build that found no assembler.
    pub fn uses_assembly(self) -> bool {
        Cpu::detect(self).and_then(Cpu::product_assembly).is_some()
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Kernel {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::all().find(|kernel| kernel.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let message =
                format!("unknown kernel {}; the kernels are {}", quoted(name), join(Self::all(), ", "));
            Error::new(ErrorKind::Kernel, message)
        })
    }
}

/// A kernel, with the proof that this CPU runs it.
#[derive(Clone, Copy)]
pub(crate) enum Cpu {
    Reference,
    Portable,
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon(neon::Neon),
    #[cfg(target_arch = "x86_64")]
    Avx2 {
        lanes: avx2::Avx2,
        /// Whether [`Cpu::widest`] is AVX-512. Only the automatic choice sets this.
        may_widen: bool,
    },
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512<false>),
    /// The same kernel on Ice Lake, Zen 4 and later, which multiply 52-bit integers.
    #[cfg(target_arch = "x86_64")]
    Avx512Ifma(avx512::Avx512<true>),
    /// The shape of the AVX-512 kernel in plain Rust, so that its logic is tested on every CPU.
    #[cfg(test)]
    Avx512Model,
}

impl Cpu {
    fn detect(kernel: Kernel) -> Option<Self> {
        match kernel {
            Kernel::Reference => Some(Self::Reference),
            Kernel::Portable => Some(Self::Portable),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Kernel::Neon => neon::Neon::detect().map(Self::Neon),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => avx2::Avx2::detect().map(|lanes| Self::Avx2 { lanes, may_widen: false }),
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => {
                avx512::Avx512::detect().map(Self::Avx512Ifma).or(avx512::Avx512::detect().map(Self::Avx512))
            }
            _ => None,
        }
    }

    pub fn new(kernel: Kernel) -> Result<Self> {
        Self::detect(kernel).ok_or_else(|| {
            let message =
                format!("this CPU lacks the {kernel} kernel; it has {}", join(Kernel::available(), ", "));
            Error::new(ErrorKind::Kernel, message)
        })
    }

    pub fn auto() -> Result<Self> {
        Self::chosen().clone()
    }

    /// [`Self::auto`] for callers that cannot report an error. After its first call it neither allocates nor
    /// locks, so it may run in a signal handler.
    #[inline]
    pub fn auto_or_portable() -> Self {
        *Self::chosen().as_ref().unwrap_or(&Self::Portable)
    }

    /// Threads that race here each make the choice, so none waits for another, which a `fork` may have removed.
    #[inline]
    fn chosen() -> &'static Result<Self> {
        static CHOSEN: OnceBox<Result<Cpu>> = OnceBox::new();
        CHOSEN.get_or_init(|| Box::new(Self::choose()))
    }

    #[cold]
    fn choose() -> Result<Self> {
        let ceiling = match std::env::var_os("LUXRAND_KERNEL").unwrap_or_default().to_string_lossy().trim() {
            "" | "auto" => None,
            name => Some(
                name.parse().map_err(|e| Error::new(ErrorKind::Kernel, format!("LUXRAND_KERNEL: {e}")))?,
            ),
        };
        let allowed = Kernel::all().filter(|&kernel| ceiling.is_none_or(|ceiling| kernel <= ceiling));
        let best = allowed.filter_map(Self::detect).last().unwrap_or(Self::Portable);
        let holds_back = Self::holds_back_512_bits(best.kernel(), best.has_ifma(), ceiling);
        Ok(if holds_back { best.narrowed(true) } else { best })
    }

    /// Whether the automatic choice is AVX2, with the `best` kernel kept for the work that asks for [`Self::widest`].
    ///
    /// A CPU that has AVX-512 without IFMA lowers its clock for 512-bit code, and most work loses more by that than
    /// it gains. A user who has `named` the kernel gets it all the same.
    fn holds_back_512_bits(best: Kernel, has_ifma: bool, named: Option<Kernel>) -> bool {
        best == Kernel::Avx512 && !has_ifma && named.is_none()
    }

    /// AVX-512 where the automatic choice has held it back, and otherwise this kernel. It is for the work that is worth a
    /// lower clock, and it is the kernel whose name the user sees.
    #[inline]
    pub fn widest(self) -> Self {
        match self {
            #[cfg(all(target_arch = "x86_64", not(test)))]
            Self::Avx2 { may_widen: true, .. } => Self::detect(Kernel::Avx512).unwrap_or(self),
            #[cfg(all(target_arch = "x86_64", test))]
            Self::Avx2 { may_widen: true, .. } => Self::detect(Kernel::Avx512).unwrap_or(Self::Avx512Model),
            _ => self,
        }
    }

    /// The automatic choice of a Cascade Lake, on any CPU that has AVX2. Without AVX-512, it widens to the model.
    #[cfg(test)]
    pub fn cascade_lake() -> Option<Self> {
        let cpu = Self::detect(Kernel::Avx2).map(|cpu| cpu.narrowed(true));
        if cpu.is_none() {
            eprintln!("skipped: this CPU lacks AVX2");
        }
        cpu
    }

    /// Every kernel of this CPU but the reference, AVX-512 also without its IFMA, and the model of AVX-512.
    #[cfg(test)]
    pub fn fast() -> impl Iterator<Item = Self> {
        let kernels = Kernel::all().skip(1).filter_map(Self::detect);
        #[cfg(target_arch = "x86_64")]
        let kernels =
            kernels.chain(avx512::Avx512::<true>::detect().map(|all| Self::Avx512(all.without_ifma())));
        kernels.chain([Self::Avx512Model])
    }

    pub fn kernel(self) -> Kernel {
        match self {
            Self::Reference => Kernel::Reference,
            Self::Portable => Kernel::Portable,
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon(_) => Kernel::Neon,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 { .. } => Kernel::Avx2,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) | Self::Avx512Ifma(_) => Kernel::Avx512,
            #[cfg(test)]
            Self::Avx512Model => Kernel::Avx512,
        }
    }

    /// The scalar product in assembly, if there is one. The portable kernel stays in Rust, whatever the CPU.
    #[inline]
    pub fn product_assembly(self) -> Option<product::Assembly> {
        (self.kernel() > Kernel::Portable).then(product::Assembly::detect)?
    }

    /// The same for the scalar steps.
    #[inline]
    pub fn stepping_assembly(self) -> Option<stepping::Assembly> {
        (self.kernel() > Kernel::Portable).then(stepping::Assembly::detect)?
    }

    pub fn is_reference(self) -> bool {
        matches!(self, Self::Reference)
    }

    /// [`Lanes::IFMA`] of this kernel, as a job with [`Job::USES_IFMA`] finds it.
    pub fn has_ifma(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Ifma(_) => true,
            #[cfg(test)]
            Self::Avx512Model => true,
            _ => false,
        }
    }

    /// AVX2 in place of AVX-512, for work that gains nothing from 512 bits. Other kernels stay as they are.
    pub fn at_most_256_bits(self) -> Self {
        self.narrowed(false)
    }

    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    fn narrowed(self, may_widen: bool) -> Self {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 { lanes, .. } => Self::Avx2 { lanes, may_widen },
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(lanes) => Self::Avx2 { lanes: lanes.avx2(), may_widen },
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Ifma(lanes) => Self::Avx2 { lanes: lanes.avx2(), may_widen },
            _ => self,
        }
    }

    /// Whether the lanes of a job with [`Job::PREFERS_SSE2`] are sure to be vector registers.
    pub fn has_vectors(self) -> bool {
        self.kernel() > Kernel::Portable || cfg!(all(target_arch = "x86_64", target_feature = "sse2"))
    }

    /// Runs `job` on this kernel's lanes, compiled for its instruction set.
    #[inline]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        match self {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Portable if const { J::PREFERS_SSE2 } => sse2::run(job),
            Self::Reference | Self::Portable => portable::run(Portable::<2>, job),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon(lanes) => lanes.run(job),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 { lanes, .. } => lanes.run(job),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(lanes) => lanes.run(job),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512Ifma(lanes) => lanes.run(job),
            #[cfg(test)]
            Self::Avx512Model => portable::run(Portable::<8>, job),
        }
    }

    /// Compiles a plain loop for this kernel's instruction set. Mark the closure `#[inline(always)]`.
    #[inline]
    pub fn vectorize<T>(self, work: impl FnOnce() -> T) -> T {
        struct Plain<W>(W);
        impl<T, W: FnOnce() -> T> Job for Plain<W> {
            type Output = T;
            #[inline(always)]
            fn run<L: Lanes>(self, _: L) -> T {
                self.0()
            }
        }
        self.run(Plain(work))
    }

    /// [`Lanes::COUNT`] of this kernel.
    pub fn lanes(self) -> usize {
        match self.kernel() {
            Kernel::Reference | Kernel::Portable | Kernel::Neon => 2,
            Kernel::Avx2 => 4,
            Kernel::Avx512 => 8,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn avx512_is_held_back_only_without_ifma_and_unless_it_is_named() {
        assert!(Cpu::holds_back_512_bits(Kernel::Avx512, false, None));
        assert!(!Cpu::holds_back_512_bits(Kernel::Avx512, true, None));
        assert!(!Cpu::holds_back_512_bits(Kernel::Avx512, false, Some(Kernel::Avx512)));
        assert!(!Cpu::holds_back_512_bits(Kernel::Avx2, false, None));
        for kernel in Kernel::available() {
            let named = Cpu::new(kernel).unwrap();
            assert_eq!([named.kernel(), named.widest().kernel()], [kernel; 2]);
        }
    }

    #[test]
    fn jobs_run_on_four_lanes_while_avx512_is_held_back() {
        struct Count;
        impl Job for Count {
            type Output = usize;
            fn run<L: Lanes>(self, _: L) -> usize {
                L::COUNT
            }
        }
        let Some(cpu) = Cpu::cascade_lake() else { return };
        assert_eq!([cpu.run(Count), cpu.lanes()], [4; 2]);
        assert_eq!([cpu.widest().run(Count), cpu.widest().lanes()], [8; 2]);
    }
}
