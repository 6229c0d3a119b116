//! The star and discrete discrepancies of Niederreiter, *Some Linear and Nonlinear Methods for Pseudorandom
//! Number Generation*, both exact.

use luxrand::Generator;

use crate::error::{Error, Result, within};
use crate::fit;
use crate::uniforms::{Numbers, Uniforms};

/// By dimension s: the most points, since the star discrepancy takes O(N^s), …
const MOST_POINTS: [usize; 4] = [1 << 20, 1 << 15, 1 << 11, 1 << 9];
/// … and the finest grid, since the discrete one takes O(M^(2s − 1)).
const FINEST_GRID: [usize; 4] = [1 << 20, 1 << 9, 1 << 6, 1 << 4];
const FEWEST_POINTS: usize = 16;

/// The discrepancies of the first N points of a sequence.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Discrepancy {
    /// N.
    pub points: usize,
    /// See [`star_discrepancy`].
    pub star: f64,
    /// See [`discrete_discrepancy`].
    pub discrete: f64,
}

/// How the discrepancy of a sequence falls with N.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Discrepancies {
    /// For N = 16, 32, … and the last.
    pub by_size: Vec<Discrepancy>,
    /// The slope of ln `star` against ln N: −½ for random points, and near −1 for quasi-random ones.
    pub exponent: Option<f64>,
}

/// Measures the overlapping tuples (x_n, …, x_(n+s−1)) of an engine's doubles, where s is `dimension`.
///
/// `halton` gives points, not numbers, so its tuples do not overlap, and its `dim` should be `dimension`.
pub fn discrepancies<F>(
    rng: &mut Generator<F>,
    dimension: usize,
    points: usize,
    grid: usize,
) -> Result<Discrepancies> {
    discrepancies_of(rng, dimension, points, grid)
}

/// [`discrepancies`] of any numbers.
pub fn discrepancies_of(
    source: &mut dyn Numbers,
    dimension: usize,
    points: usize,
    grid: usize,
) -> Result<Discrepancies> {
    check_points(dimension, points, FEWEST_POINTS)?;
    let stride = if source.are_points() { dimension } else { 1 };
    let count = (points - 1) * stride + dimension;
    let numbers: Vec<_> = Uniforms::feed(source, count as u64, |uniforms| uniforms.collect())?;
    let coordinates: Vec<_> = numbers.windows(dimension).step_by(stride).flatten().copied().collect();

    let sizes = (0..).map(|doublings| FEWEST_POINTS << doublings).take_while(|&size| size < points);
    let by_size = sizes.chain([points]).map(|points| {
        let first = &coordinates[..points * dimension];
        let discrete = discrete_discrepancy(first, dimension, grid)?;
        Ok(Discrepancy { points, star: star_discrepancy(first, dimension)?, discrete })
    });
    let by_size = by_size.collect::<Result<Vec<_>>>()?;
    let exponent = fit::slope(by_size.iter().map(|d| ((d.points as f64).ln(), d.star.ln())));
    Ok(Discrepancies { by_size, exponent })
}

/// D_N: over all boxes with a corner at the origin, the largest difference between a box's volume and its
/// share of the points.
///
/// `coordinates` holds the points one after another, in [0, 1). Dimensions 1 to 4 take up to 2^20, 2^15, 2^11
/// and 2^9 points.
///
/// ```
/// assert_eq!(luxrand_analysis::star_discrepancy(&[0.25, 0.75], 1)?, 0.25);
/// # Ok::<(), luxrand_analysis::Error>(())
/// ```
pub fn star_discrepancy(coordinates: &[f64], dimension: usize) -> Result<f64> {
    let mut points = as_points(coordinates, dimension)?;
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    Ok(sweep(&points, dimension, [1.0; 2], 1.0 / points.len() as f64))
}

/// The worst box among those whose sides so far enclose just `points`, and multiply to between `least` and
/// `most`. The points hold the `axes` coordinates that are left, and are sorted by the first.
///
/// While the next side runs from one point's coordinate to the next one's, the box keeps the same points,
/// so it is fullest at the one end and emptiest at the other.
fn sweep(points: &[&[f64]], axes: usize, [least, most]: [f64; 2], weight: f64) -> f64 {
    let side = |i: usize| points.get(i).map_or(1.0, |point| point[0]);
    let mut worst = most * side(0);
    let mut inside: Vec<&[f64]> = Vec::new();
    for (i, point) in points.iter().enumerate() {
        let volumes = [least * point[0], most * side(i + 1)];
        let difference = if axes == 1 {
            let share = (i + 1) as f64 * weight;
            (share - volumes[0]).max(volumes[1] - share)
        } else {
            inside.insert(inside.partition_point(|other| other[0] < point[1]), &point[1..]);
            sweep(&inside, axes - 1, volumes, weight)
        };
        if difference > worst {
            worst = difference;
        }
    }
    worst
}

/// E_(N,M): as [`star_discrepancy`], but over all boxes whose corners are multiples of 1/M, where M is `grid`.
///
/// Dimensions 1 to 4 take M up to 2^20, 2^9, 2^6 and 2^4.
pub fn discrete_discrepancy(coordinates: &[f64], dimension: usize, grid: usize) -> Result<f64> {
    let points = as_points(coordinates, dimension)?;
    within(&format!("the grid in dimension {dimension}"), grid, 2..=FINEST_GRID[dimension - 1])?;
    // Rounding can leave x·M just below a when x is the double nearest to a/M.
    let slot = |x: f64| {
        let below = (x * grid as f64) as usize;
        (below + usize::from((below + 1) as f64 / grid as f64 <= x)).min(grid - 1)
    };
    // Each cell's share less its volume, in units of 1 / (N·M^s).
    let (count, cells) = (points.len() as i64, grid.pow(dimension as u32));
    let mut excess = vec![-count; cells];
    for point in points {
        excess[point.iter().fold(0, |cell, &x| cell * grid + slot(x))] += cells as i64;
    }
    Ok(worst_box(&excess, grid) as f64 / (count as f64 * cells as f64))
}

/// The largest magnitude of a sum over a box of cells. In one dimension it is the range of the partial sums.
fn worst_box(cells: &[i64], grid: usize) -> i64 {
    if cells.len() == grid {
        let (_, low, high) = cells.iter().fold((0, 0, 0), |(sum, low, high), cell| {
            (sum + cell, i64::min(low, sum + cell), i64::max(high, sum + cell))
        });
        return high - low;
    }
    let (layer, mut worst) = (cells.len() / grid, 0);
    for first in 0..grid {
        let mut slab = vec![0; layer];
        for cells in cells.chunks(layer).skip(first) {
            slab.iter_mut().zip(cells).for_each(|(sum, cell)| *sum += cell);
            worst = worst.max(worst_box(&slab, grid));
        }
    }
    worst
}

fn as_points(coordinates: &[f64], dimension: usize) -> Result<Vec<&[f64]>> {
    check_points(dimension, coordinates.len() / dimension.max(1), 1)?;
    if !coordinates.len().is_multiple_of(dimension) {
        return Err(Error(format!(
            "{} coordinates do not make whole points of {dimension}",
            coordinates.len()
        )));
    }
    match coordinates.iter().find(|x| !(0.0..1.0).contains(*x)) {
        Some(x) => Err(Error(format!("a coordinate is {x}, and must be at least 0 and below 1"))),
        None => Ok(coordinates.chunks(dimension).collect()),
    }
}

fn check_points(dimension: usize, points: usize, fewest: usize) -> Result<()> {
    within("the dimension", dimension, 1..=MOST_POINTS.len())?;
    let what = format!("the number of points in dimension {dimension}");
    within(&what, points, fewest..=MOST_POINTS[dimension - 1]).map(drop)
}

#[cfg(test)]
mod tests {
    use luxrand::Ranluxpp;

    use super::*;

    /// Halton and Zaremba's formula for the 2^m points of Hammersley's set.
    #[test]
    fn hammersleys_set_has_its_known_star_discrepancy() {
        for m in 2..=9 {
            let n = f64::from(1 << m);
            let point = |i: u32| [f64::from(i) / n, f64::from(i.reverse_bits() >> (32 - m)) / n];
            let coordinates: Vec<_> = (0..1 << m).flat_map(point).collect();
            let exact = (f64::from(m) / 3.0 + 13.0 / 9.0 - (-1f64).powi(m) * 4.0 / (9.0 * n)) / n;
            assert!((star_discrepancy(&coordinates, 2).unwrap() - exact).abs() < 1e-15, "m = {m}");
        }
    }

    /// A full period of a multiplicative generator misses only the residue 0.
    #[test]
    fn a_full_period_has_discrete_discrepancy_one_over_the_modulus() {
        let period: Vec<_> = (1..49).map(|x| f64::from(x) / 49.0).collect();
        assert_eq!(discrete_discrepancy(&period, 1, 49).unwrap(), 1.0 / 49.0);
    }

    /// The coordinates are quarters, so that many coincide and every box that matters can be listed.
    #[test]
    fn both_agree_with_a_search_of_every_box() {
        let mut rng = Ranluxpp::new(1, 0);
        for dimension in [1, 2, 3, 4, 1, 2, 3] {
            let points: Vec<Vec<u32>> =
                (0..9).map(|_| (0..dimension).map(|_| rng.draw::<u32>() % 4).collect()).collect();
            let (mut star, mut discrete) = (0f64, 0f64);
            let sides: Vec<_> = (0..4).flat_map(|a| (a + 1..=4).map(move |b| a..b)).collect();
            for i in 0..sides.len().pow(dimension) {
                let sides: Vec<_> = (0..dimension).map(|axis| &sides[i / 10usize.pow(axis) % 10]).collect();
                let holds = |point: &&Vec<u32>| point.iter().zip(&sides).all(|(x, side)| side.contains(x));
                let share = points.iter().filter(holds).count() as f64 / 9.0;
                let volume =
                    |less| sides.iter().map(|side| (side.len() - less) as f64 / 4.0).product::<f64>();
                discrete = discrete.max((share - volume(0)).abs());
                if sides.iter().all(|side| side.start == 0) {
                    star = star.max(volume(0) - share).max(share - volume(1));
                }
            }
            let coordinates: Vec<_> = points.iter().flatten().map(|&x| f64::from(x) / 4.0).collect();
            assert!((star_discrepancy(&coordinates, dimension as usize).unwrap() - star).abs() < 1e-15);
            assert!(
                (discrete_discrepancy(&coordinates, dimension as usize, 4).unwrap() - discrete).abs() < 1e-15
            );
        }
    }

    #[test]
    fn halton_falls_as_one_over_n_and_a_generator_as_its_root() {
        let mut halton = luxrand::open("halton:dim=1", luxrand::Seed::default()).unwrap();
        let exponent = |found: Result<Discrepancies>| found.unwrap().exponent.unwrap();
        assert!((exponent(discrepancies(&mut halton, 1, 1 << 14, 64)) + 1.0).abs() < 1e-9);
        assert!((exponent(discrepancies(&mut Ranluxpp::new(1, 0), 2, 1 << 11, 16)) + 0.5).abs() < 0.15);
    }

    #[test]
    fn bad_points_are_refused() {
        let message = |coordinates, dimension| star_discrepancy(coordinates, dimension).unwrap_err().0;
        assert!(message(&[0.5], 0).starts_with("the dimension is 0"));
        assert!(message(&[], 1).starts_with("the number of points in dimension 1 is 0"));
        assert!(message(&[0.5; 3], 2).contains("whole points"));
        assert!(message(&[f64::NAN], 1).starts_with("a coordinate is NaN"));
        assert!(discrepancies(&mut Ranluxpp::new(1, 0), 3, usize::MAX, 8).is_err());
        assert!(discrete_discrepancy(&[0.5; 4], 4, 17).is_err());
    }
}
