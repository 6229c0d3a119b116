//! The rows whose rivals a registry ships.

use luxrand::Native;
use luxrand_measure::timing::Contender;

use crate::rivals;
use crate::row::{Rival, Row};

/// Every row, in the order of the table.
pub fn rows() -> Vec<Row> {
    let boost = |row: Row| row.upstream(rivals::boost_scaled()).upstream(rivals::boost_uniform());
    let single = |spec| Row::single(spec).against(rivals::boost_scaled()).against(rivals::boost_uniform());
    vec![
        Row::fill::<f64>("ranluxpp").against(rivals::xoshiro()),
        Row::fill::<f64>("gsl-ranlxd1").against(rivals::xoshiro()),
        boost(Row::fill::<f64>("mixmax:n=17")),
        boost(Row::fill::<f64>("boost-mixmax")).headline(),
        boost(Row::fill::<f64>("root-mixmax17")),
        single("mixmax:n=17"),
        single("boost-mixmax"),
        Row::fill::<u64>("cascade").against(rivals::mt19937_64()),
        Row::fill::<Native>("std-ranlux24").upstream(rivals::ranlux24()).headline(),
        Row::fill::<Native>("std-ranlux48").upstream(rivals::ranlux48()).headline(),
        Row::fill::<f64>("gsl-ranlux389").upstream(rivals::gsl_ranlux389()).headline(),
        Row::fill::<f64>("gsl-ranlxd1").upstream(rivals::gsl_ranlxd1()),
        Row::fill::<f64>("gsl-ranlxd2").upstream(rivals::gsl_ranlxd2()).headline(),
        Row::fill::<f64>("clhep-ranlux:luxury=4").upstream(rivals::clhep_ranlux4()),
        Row::fill::<Native>("std-ranlux24-base").upstream(rivals::ranlux24_base()),
        Row::fill::<Native>("std-ranlux48-base").upstream(rivals::ranlux48_base()),
        Row::fill::<f64>("gsl-ranlux").upstream(rivals::gsl_ranlux()),
        Row::fill::<f64>("gsl-ranlxs0").upstream(rivals::gsl_ranlxs0()),
        Row::fill::<f64>("gsl-ranlxs2").upstream(rivals::gsl_ranlxs2()),
        Row::fill::<f64>("clhep-ranlux:luxury=0").upstream(rivals::clhep_ranlux0()),
        Row::fill::<f64>("clhep-ranlux64").upstream(rivals::clhep_ranlux64()),
        Row::fill::<Native>("boost-ranlux3").upstream(rivals::boost_ranlux3()),
        Row::fill::<Native>("boost-ranlux4").upstream(rivals::boost_ranlux4()),
        Row::fill::<f64>("clhep-ranecu").upstream(rivals::clhep_ranecu()),
        Row::fill::<f64>("clhep-james").upstream(rivals::clhep_james()),
        two_threads("ranluxpp"),
        two_threads("mixmax:n=17"),
        two_threads("mixmax"),
        two_threads("cascade"),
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
        .on_threads(2)
    });
    let row = Row::new(spec, "par_fill, 256 MiB, 2 threads", SIZE, move |mut engine, _| {
        let pool = pool();
        Contender::new(SIZE, move |buffer| pool.install(|| engine.par_fill(doubles(buffer)))).on_threads(2)
    });
    row.against(separate).widest_kernel()
}
