//! Reports as people read them: one state in full, or several as the rows of a table.

use std::fmt::Display;
use std::path::Path;

use luxrand_measure::table::Table;

use super::report::{Continuation, Report, facts, legacy_condition};

pub fn details(path: &Path, report: &Report) -> Table {
    let mut table = Table::plain();
    let line = report.line.map(|line| format!(", line {line}")).unwrap_or_default();
    table.row(["file", &format!("{}{line}", path.display())]);
    if let Some(name) = &report.name {
        table.row(["name", name]);
    }
    let current = report.fits.iter().filter(|fit| !fit.legacy).count();
    let verdict = match (&report.fault, report.sound) {
        (Some(fault), Some(_)) => format!("damaged: {}", fault.trim_start_matches("bad state: ")),
        (Some(fault), None) => fault.clone(),
        _ if current > 1 => {
            format!("sound, but the file does not tell which of these {current} engines wrote it")
        }
        _ => "sound".into(),
    };
    table.row(["state", &verdict]);
    for fit in &report.fits {
        if current > 1 || fit.legacy {
            table.row([""]);
        }
        continuation(&mut table, fit);
        if fit.legacy && fit.next == report.fits[0].next {
            table.row(["", "These values are the same for both engines, but later ones are not."]);
        }
    }
    table
}

fn continuation(table: &mut Table, fit: &Continuation) {
    let entry = fit.engine.entry();
    if fit.legacy {
        table.row(["or", &format!("{}, {}; the file does not tell", fit.spec, legacy_condition(&fit.spec))]);
    } else {
        table.row(["engine", &format!("{} ({})", shortened(&fit.spec), entry.summary)]);
        table.row(["format", fit.format]);
        let meaning = facts(&fit.engine, "luxury").next();
        match (fit.luxury, meaning) {
            (Some(luxury), Some(meaning)) => table.row(["luxury", &format!("{luxury} ({meaning})")]),
            (Some(luxury), None) => table.row(["luxury", &luxury.to_string()]),
            (None, Some(meaning)) => table.row(["luxury", &meaning]),
            (None, None) => {}
        }
        facts(&fit.engine, "warning").for_each(|warning| table.row(["warning", &warning]));
    }
    table.row(["next", &fit.next.map(decimal).join(" ")]);
    table.row(["continue", &fit.command]);
}

/// As `gen` writes it.
fn decimal(value: f64) -> String {
    zmij::Buffer::new().format(value).into()
}

/// The spec of a checkpoint may hold whole matrices.
fn shortened(spec: &str) -> String {
    const SHOWN: usize = 200;
    format!("{spec:.SHOWN$}{}", if spec.len() > SHOWN { "…" } else { "" })
}

/// The columns have fixed widths, since a row is written before the next is known.
fn row(state: impl Display, line: impl Display, name: &str, rest: impl Display) -> String {
    /// This holds a name such as `event 1000 sequence 1`.
    const NAME_WIDTH: usize = 21;
    format!("{state:>5}  {line:>8}  {name:<NAME_WIDTH$}  {rest}\n")
}

fn engine_columns(format: &str, next: &str, spec: &str) -> String {
    format!("{format:<9}  {next:<22}  {spec}")
}

pub fn header() -> String {
    row("state", "line", "name", engine_columns("format", "next value", "engine"))
}

/// One row for each engine that fits, or one for the fault.
pub fn rows(report: &Report) -> String {
    let line = report.line.map_or("-".into(), |line| line.to_string());
    let columns = report.fits.iter().map(|fit| {
        let spec = shortened(&fit.spec);
        let engine = if fit.legacy { format!("or {spec}") } else { spec };
        engine_columns(fit.format, &decimal(fit.next[0]), &engine)
    });
    let name = report.name.as_deref().unwrap_or("-");
    columns.chain(report.fault.clone()).map(|rest| row(report.state, &line, name, rest)).collect()
}

/// What follows the row of the last state.
pub fn footer(last: &Report) -> String {
    let example = if last.fits.is_empty() { "" } else { " To continue from the last one:" };
    let mut footer = format!("--state picks one by its number or name, here and in `gen`.{example}\n");
    for fit in &last.fits {
        if fit.legacy {
            footer += &format!("or, {}:\n", legacy_condition(&fit.spec));
        }
        footer += &format!("  {}\n", fit.command);
    }
    footer
}
