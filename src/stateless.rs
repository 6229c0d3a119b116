//! Numbers of `ranluxpp` as a function of their seed, stream and position, with no engine to keep.

use crate::generator::{Bits, Convert, Kind};
use crate::kernel::Cpu;
use crate::kernel::cast::floats_as_words;
use crate::ranlux::encoding::Encoding;
use crate::ranlux::native;
use crate::variate::normal;

/// The outputs that are made and then converted while they are still in the cache.
const PIECE: usize = 8192;

/// Fills `out` with the doubles that [`Ranluxpp::new(seed, stream)`](crate::Ranluxpp) gives after `position` outputs.
///
/// Give each event, particle or cell a stream number of its own, and its numbers will not depend on the thread that
/// computes it. This cannot fail, and only the first call in a process allocates. It is quickest where a thread
/// keeps its seed and position, and takes stream numbers that lie close together.
///
/// ```
/// let mut numbers = [0.0; 100];
/// luxrand::ranluxpp_f64_at(7, 1234, 0, &mut numbers); // seed, stream and position
/// assert_eq!(numbers[0], luxrand::Ranluxpp::new(7, 1234).draw::<f64>());
/// ```
pub fn ranluxpp_f64_at(seed: u64, stream: u64, position: u64, out: &mut [f64]) {
    doubles_at(Cpu::auto_or_portable(), [seed, stream, position], out);
}

/// [`ranluxpp_f64_at`] for [`Normal`](crate::Normal) variates. Each uses one output, as a double does.
pub fn ranluxpp_normal_at(seed: u64, stream: u64, position: u64, out: &mut [f64]) {
    normals_at(Cpu::auto_or_portable(), [seed, stream, position], out);
}

fn doubles_at(cpu: Cpu, [seed, stream, position]: [u64; 3], out: &mut [f64]) {
    let mut sequence = native::transient_sequence(cpu, seed, stream, position);
    sequence.generate_exactly(Encoding::WordFractions, floats_as_words(out));
}

fn normals_at(cpu: Cpu, [seed, stream, position]: [u64; 3], out: &mut [f64]) {
    let mut sequence = native::transient_sequence(cpu, seed, stream, position);
    for piece in floats_as_words(out).chunks_mut(PIECE) {
        sequence.generate_exactly(Encoding::Words, piece);
        Bits::<48>.convert(cpu, Kind::Open, piece);
        normal::transform(cpu, piece);
    }
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::rand_core::{Rng, SeedableRng};

    use super::*;
    use crate::{Builder, Kernel, Normal, Seed};

    #[test]
    fn every_kernel_gives_the_engines_numbers() {
        let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for length in [1, 11, 13, 60, 100, 205, 400, PIECE + 7] {
            let place = [0; 3].map(|_| random.next_u64());
            let reference = Builder::new("ranluxpp").kernel(Kernel::Reference);
            let mut rng = reference.open(Seed::from(place[0]).stream(place[1])).unwrap();
            rng.skip(place[2].into());
            let [mut doubles, mut normals, mut found] = [0; 3].map(|_| vec![0.0; length]);
            rng.clone().fill(&mut doubles);
            rng.fill_as::<Normal>(&mut normals);
            for cpu in Cpu::fast().chain([Cpu::Reference]) {
                doubles_at(cpu, place, &mut found);
                assert!(found == doubles, "{length} on {}", cpu.kernel());
                normals_at(cpu, place, &mut found);
                assert!(found == normals, "{length} on {}", cpu.kernel());
            }
        }
    }
}
