//! Tables that read well in a terminal and can be pasted into the docs.

use std::fmt;

use luxrand_measure::table::Table;

pub struct Markdown(Table);

impl Markdown {
    pub fn new(header: impl IntoIterator<Item: fmt::Display>) -> Self {
        let (mut table, header): (_, Vec<_>) = (Self(Table::plain()), header.into_iter().collect());
        table.row(&header);
        table.row(header.iter().map(|_| "-"));
        table
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item: fmt::Display>) {
        self.0.row(cells.into_iter().map(|cell| format!("| {cell}")).chain(["|".into()]));
    }
}

impl fmt::Display for Markdown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
