//! Straight lines through measurements.

use statrs::statistics::Statistics;

/// The least-squares slope through the points (x, y), if there are two or more.
pub(crate) fn slope(points: impl Iterator<Item = (f64, f64)>) -> Option<f64> {
    let (x, y): (Vec<_>, Vec<_>) = points.unzip();
    (x.len() >= 2).then(|| x.iter().covariance(y.iter()) / x.iter().variance())
}
