//! The rows whose rivals a registry ships.

use luxrand::Kernel::{Avx2, Avx512, Portable};
use luxrand::Native;

use crate::rivals;
use crate::row::{Rival, Row, Target};
use crate::timing::Contender;

/// The targets of a fill of MIXMAX with N = 17.
pub const MIXMAX_17: [Target; 3] =
    [(Some(Avx512), 2.5, 4.0), (Some(Avx2), 1.5, 2.0), (Some(Portable), 1.0, 1.2)];

/// A row with no target of its own need only beat its rival.
pub fn rows() -> Vec<Row> {
    let boost = |row: Row| row.upstream(rivals::boost_scaled()).upstream(rivals::boost_uniform());
    let single = |spec| Row::single(spec).against(rivals::boost_scaled()).against(rivals::boost_uniform());
    vec![
        Row::fill::<f64>("ranluxpp").against(rivals::xoshiro()).targets(&[(Some(Avx512), 1.0, 1.0)]),
        boost(Row::fill::<f64>("mixmax:n=17")).targets(&MIXMAX_17),
        boost(Row::fill::<f64>("boost-mixmax")).targets(&MIXMAX_17).headline(),
        boost(Row::fill::<f64>("root-mixmax17")).targets(&MIXMAX_17),
        single("mixmax:n=17").target(1.3, 1.8),
        single("boost-mixmax").target(1.3, 1.8),
        Row::fill::<u64>("cascade")
            .against(rivals::mt19937_64())
            .targets(&[(Some(Avx512), 1.0, 1.8), (Some(Avx2), 0.8, 1.3)]),
        Row::fill::<Native>("std-ranlux24").upstream(rivals::ranlux24()).target(30.0, 50.0).headline(),
        Row::fill::<Native>("std-ranlux48").upstream(rivals::ranlux48()).target(70.0, 110.0).headline(),
        Row::fill::<f64>("gsl-ranlux389").upstream(rivals::gsl_ranlux389()).target(50.0, 80.0).headline(),
        Row::fill::<f64>("gsl-ranlxd2").upstream(rivals::gsl_ranlxd2()).target(70.0, 110.0).headline(),
        Row::fill::<f64>("clhep-ranlux:luxury=4").upstream(rivals::clhep_ranlux4()).target(60.0, 100.0),
        two_threads("ranluxpp"),
        two_threads("mixmax:n=17"),
        two_threads("mixmax"),
        two_threads("cascade"),
        Row::fill::<Native>("std-ranlux24-base").upstream(rivals::ranlux24_base()),
        Row::fill::<Native>("std-ranlux48-base").upstream(rivals::ranlux48_base()),
        Row::fill::<f64>("gsl-ranlux").upstream(rivals::gsl_ranlux()),
        Row::fill::<f64>("gsl-ranlxs0").upstream(rivals::gsl_ranlxs0()),
        Row::fill::<f64>("gsl-ranlxs2").upstream(rivals::gsl_ranlxs2()),
        Row::fill::<f64>("clhep-ranlux:luxury=0").upstream(rivals::clhep_ranlux0()),
        Row::fill::<f64>("clhep-ranlux64").upstream(rivals::clhep_ranlux64()),
    ]
}

/// One sequence on two threads, against two separate engines that fill half each.
fn two_threads(spec: &'static str) -> Row {
    const SIZE: usize = (256 << 20) / size_of::<f64>();
    fn doubles(buffer: &mut [u64]) -> &mut [f64] {
        bytemuck::cast_slice_mut(&mut buffer[..SIZE])
    }
    let pool = || rayon::ThreadPoolBuilder::new().num_threads(2).build().expect("two threads start");
    let separate = Rival::new("two engines", move |_| {
        // Kept apart, so that their cursors share no cache line.
        #[repr(align(128))]
        struct Apart(luxrand::Engine);
        let (pool, [mut a, mut b]) =
            (pool(), [1, 2].map(|seed| Apart(luxrand::open(spec, seed).expect("ours opened"))));
        Contender::new(SIZE, move |buffer| {
            let (front, back) = doubles(buffer).split_at_mut(SIZE / 2);
            pool.join(|| a.0.fill(front), || b.0.fill(back));
        })
    });
    let row = Row::new(spec, "par_fill, 256 MiB, 2 threads", SIZE, move |mut engine, _| {
        let pool = pool();
        Contender::new(SIZE, move |buffer| pool.install(|| engine.par_fill(doubles(buffer))))
    });
    row.against(separate).target(0.85, 0.95)
}
