//! Aligned columns of text.

use std::fmt;

/// A table for a terminal. A column of numbers is aligned to the right, any other to the left.
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(header: impl IntoIterator<Item: ToString>) -> Self {
        Self { header: header.into_iter().map(|cell| cell.to_string()).collect(), rows: Vec::new() }
    }

    /// A table with no header, such as one of labels and values.
    pub fn plain() -> Self {
        Self::new([""; 0])
    }

    /// Adds a row, which may have fewer cells than the others.
    pub fn row(&mut self, cells: impl IntoIterator<Item: ToString>) {
        self.rows.push(cells.into_iter().map(|cell| cell.to_string()).collect());
    }
}

/// Whether a cell is a number, perhaps with a unit, or a gap among numbers.
fn is_numeric(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['-', '+', '±', '<', '>']);
    unsigned.is_empty() || unsigned.starts_with(|c: char| c.is_ascii_digit())
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = || [&self.header].into_iter().filter(|header| !header.is_empty()).chain(&self.rows);
        let layout = |column: usize| {
            let width = lines().filter_map(|line| line.get(column)).map(|cell| cell.chars().count()).max();
            let numeric = self.rows.iter().filter_map(|row| row.get(column)).all(|cell| is_numeric(cell));
            Some((width?, numeric && !self.header.is_empty()))
        };
        let columns: Vec<(usize, bool)> = (0..).map_while(layout).collect();
        for line in lines() {
            let cells = line.iter().zip(&columns).map(|(cell, &(width, right))| match right {
                true => format!("{cell:>width$}  "),
                false => format!("{cell:<width$}  "),
            });
            writeln!(f, "{}", cells.collect::<String>().trim_end())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn aligns_numbers_right_and_words_left() {
        let mut table = Table::new(["engine", "ratio", "note"]);
        table.row(["a", "12.5×", "fast"]);
        table.row(["long name", "-"]);
        assert_eq!(table.to_string(), "engine     ratio  note\na          12.5×  fast\nlong name      -\n");
    }
}
