//! The flags that several analyses share.

use std::fmt::Display;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::chart::{Lines, Plot};
use crate::failure::Result;
use crate::{console, number};

#[derive(clap::Args)]
pub struct Format {
    /// Print JSON in place of the table
    #[arg(long)]
    json: bool,
}

impl Format {
    pub fn print(&self, analysis: &str, results: Value, text: impl Display) -> Result {
        match self.json {
            true => console::print_json(&json!({ "analysis": analysis, "version": 1, "results": results })),
            false => console::print(text),
        }
    }
}

#[derive(clap::Args)]
pub struct Figure {
    /// Also draw the results
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

impl Figure {
    /// Does the work between opening the file and drawing in it.
    pub fn around<T>(
        &self,
        work: impl FnOnce() -> Result<T>,
        charts: impl FnOnce(&T) -> Vec<Lines>,
    ) -> Result<T> {
        let plot = Plot::open(self.plot.as_deref())?;
        let results = work()?;
        plot.save(&charts(&results))?;
        Ok(results)
    }
}

pub fn count(text: &str) -> std::result::Result<u64, String> {
    number::within(0..=u64::MAX)(text)
}

pub fn size(text: &str) -> std::result::Result<usize, String> {
    number::within(0..=usize::MAX)(text)
}
