//! A profile as a table and as charts.

use luxrand_measure::table::Table;

use super::record::{Curve, Point, Profile};
use super::{levels, techniques};
use crate::chart::{Axis, Lines, Series, cautions};
use crate::number::rounded;

fn setting(Profile { host, kernel, size, .. }: &Profile) -> String {
    format!("{}, {kernel} kernel; fills of {size} doubles", host.cpu)
}

pub fn text(profile: &Profile) -> String {
    let mut table = Table::new(["engine", "luxury", "ns a value", "GB/s", "spread", "2-mixing"]);
    for Curve { engine, levels, .. } in profile.curves.iter().filter(|curve| curve.technique.is_none()) {
        for &Point { luxury, two_mixing, ns, spread, .. } in levels {
            let mixing = two_mixing.map_or("unknown", |mixing| if mixing { "yes" } else { "no" });
            let (rate, spread) = (size_of::<f64>() as f64 / ns, format!("{:.0}%", 100.0 * spread));
            table.row([engine, &luxury.to_string(), &rounded(ns), &rounded(rate), &spread, mixing]);
        }
        table.row([""]);
    }
    let mixing = profile.curves.iter().any(|curve| !curve.is_mixmax).then_some(levels::RANLUX_MIXING_NOTE);
    let notes: Vec<String> = mixing.map(String::from).into_iter().chain(comparison(profile)).collect();
    format!(
        "{}; best of {} rounds, by {}.{}\n\n{table}{}",
        setting(profile),
        profile.rounds,
        profile.clock,
        cautions(&profile.cautions),
        notes.join("\n\n")
    )
}

/// The techniques side by side, which of them runs, and where they cross.
fn comparison(profile: &Profile) -> Option<String> {
    let engine = profile.curves.iter().find(|curve| curve.engine == techniques::ENGINE)?;
    let timed: Vec<&Curve> = profile.curves.iter().filter(|curve| curve.technique.is_some()).collect();
    let labels = timed.iter().map(|curve| curve.label());
    let mut table = Table::new(["luxury"].into_iter().chain(labels).chain(["which runs"]));
    for (i, Point { luxury, runs, .. }) in engine.levels.iter().enumerate() {
        let costs = timed.iter().map(|curve| rounded(curve.levels[i].ns));
        table.row([luxury.to_string()].into_iter().chain(costs).chain([runs.unwrap_or("reference").into()]));
    }
    let crossing = match profile.crossing {
        Some(luxury) => format!("\nOn this CPU, multiplying overtakes stepping at about luxury {luxury}."),
        None if timed.len() > 1 => "\nOn this CPU, stepping is still the faster at the highest level.".into(),
        None => String::new(),
    };
    Some(format!(
        "RANLUX steps through the numbers that it throws away, or leaps over them by multiplying.\n\
         Both give the same stream. In ns a value of {}:\n\n{table}{crossing}",
        techniques::ENGINE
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
            "{family}: the cost of each luxury level\n{}\nFilled dots reach 2-mixing, and hollow ones do not.{unknown}{}",
            setting(profile),
            cautions(&profile.cautions)
        );
        let y = match curves.iter().any(|curve| curve.technique.is_some()) {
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

fn series(curve: &Curve) -> Series {
    let (engine, levels) = (curve.label(), &curve.levels);
    let points = levels.iter().map(|point| (point.luxury as f64, point.ns));
    match levels.iter().map(|point| point.two_mixing).collect::<Option<Vec<bool>>>() {
        Some(mixing) => Series::line(engine, points).dots(mixing),
        None => Series::dashed(engine, points),
    }
}
