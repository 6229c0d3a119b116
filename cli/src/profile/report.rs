//! A profile as a table and as charts.

use super::{Curve, Point, Profile, STEPPING};
use crate::chart::{Axis, Lines, Series};
use crate::number::rounded;
use crate::table::Table;

fn setting(Profile { host, kernel, size, .. }: &Profile) -> String {
    format!("{}, {kernel} kernel; fills of {size} doubles", host.cpu)
}

pub fn text(profile: &Profile) -> String {
    let mut table = Table::new(["engine", "luxury", "ns a value", "GB/s", "spread", "2-mixing"]);
    for Curve { engine, levels, .. } in &profile.curves {
        for &Point { luxury, two_mixing, ns, spread } in levels {
            let mixing = two_mixing.map_or("unknown", |mixing| if mixing { "yes" } else { "no" });
            let (rate, spread) = (size_of::<f64>() as f64 / ns, format!("{:.0}%", 100.0 * spread));
            table.row([engine, &luxury.to_string(), &rounded(ns), &rounded(rate), &spread, mixing]);
        }
        table.row([""]);
    }
    let verdict = verdict(&profile.curves).unwrap_or_default();
    format!("{}; best of {} rounds.\n\n{table}{verdict}", setting(profile), profile.rounds)
}

/// Where multiplication overtakes stepping, and how little its cost depends on the level from there on.
fn verdict(curves: &[Curve]) -> Option<String> {
    let [stepped, multiplied] = curves.windows(2).find(|pair| pair[0].engine == STEPPING)? else {
        return None;
    };
    let pairs = stepped.levels.iter().zip(&multiplied.levels);
    let ahead: Vec<_> = pairs.rev().take_while(|(stepped, multiplied)| multiplied.ns < stepped.ns).collect();
    let ((stepped, highest), (_, lowest)) = (ahead.first()?, ahead.last()?);
    let times = ahead.iter().map(|(_, multiplied)| multiplied.ns);
    let range = times.clone().fold(0.0, f64::max) / times.fold(f64::INFINITY, f64::min) - 1.0;
    Some(format!(
        "From luxury {} up, ranluxpp beats {STEPPING} and its cost varies by {:.0}%; at {} it is {}× as fast.",
        lowest.luxury,
        100.0 * range,
        highest.luxury,
        rounded(stepped.ns / highest.ns)
    ))
}

pub fn charts(profile: &Profile) -> Vec<Lines> {
    let (mixmax, ranlux): (Vec<&Curve>, _) = profile.curves.iter().partition(|curve| curve.is_mixmax);
    let (by_p, by_level): (Vec<&Curve>, _) =
        ranlux.iter().partition(|curve| curve.levels.iter().any(|point| point.luxury >= 24));
    let panels = [
        ("RANLUX", Axis::log("luxury p: digits made for each 24 delivered (log scale)"), by_p),
        ("Lüscher's RANLUX", Axis::linear("luxury level"), by_level),
        ("MIXMAX", Axis::linear("luxury: steps thrown away between blocks"), mixmax),
    ];
    let chart = |(family, x, curves): (&str, Axis, Vec<&Curve>)| {
        let points = || curves.iter().flat_map(|curve| &curve.levels);
        let unknown = if points().any(|point| point.two_mixing.is_none()) {
            " For dashed lines the theory does not say."
        } else {
            ""
        };
        let title = format!(
            "{family}: the cost of each luxury level\n{}\nFilled dots reach 2-mixing, and hollow ones do not.{unknown}",
            setting(profile)
        );
        let y = match curves.iter().any(|curve| curve.engine == STEPPING) {
            true => Axis::log("ns a value (log scale)"),
            false => Axis::linear("ns a value"),
        };
        Lines::new(
            title,
            x.ticks(points().map(|point| point.luxury as f64)),
            y,
            curves.iter().map(|curve| series(curve)),
        )
    };
    panels.into_iter().filter(|(_, _, curves)| !curves.is_empty()).map(chart).collect()
}

fn series(Curve { engine, levels, .. }: &Curve) -> Series {
    let points = levels.iter().map(|point| (point.luxury as f64, point.ns));
    match levels.iter().map(|point| point.two_mixing).collect::<Option<Vec<bool>>>() {
        Some(mixing) => Series::line(engine, points).dots(mixing),
        None => Series::dashed(engine, points),
    }
}
