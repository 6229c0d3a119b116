//! What `bench --json` writes and `compare` reads. Fields may be added; none may change within a version.

use std::path::Path;

use luxrand_measure::clock::Clock;
use serde::{Deserialize, Serialize};

use super::habit::Call;
use crate::failure::{Failure, Result};
use crate::files;
use crate::host::Host;
use crate::number::resaved;

pub const FORMAT: &str = "luxrand-bench";
pub const VERSION: u64 = 1;
const MOST_BYTES: usize = 4 << 20;

#[derive(Serialize, Deserialize)]
pub struct Record {
    pub format: String,
    #[serde(deserialize_with = "resaved::whole")]
    pub version: u64,
    pub host: Host,
    pub method: Method,
    /// Reasons to distrust the figures.
    pub cautions: Vec<String>,
    pub results: Vec<Measurement>,
}

#[derive(Serialize, Deserialize)]
pub struct Method {
    pub statistic: String,
    /// The name of a [`Clock`]. Releases 0.1 and 0.2 wrote none.
    #[serde(default = "wall_clock")]
    pub clock: String,
    /// Values in a fill.
    #[serde(deserialize_with = "resaved::whole")]
    pub size: usize,
    #[serde(deserialize_with = "resaved::whole")]
    pub threads: usize,
    #[serde(deserialize_with = "resaved::whole")]
    pub rounds: usize,
    #[serde(deserialize_with = "resaved::real")]
    pub slice_ms: f64,
}

fn wall_clock() -> String {
    Clock::Wall.name().into()
}

#[derive(Serialize, Deserialize)]
pub struct Measurement {
    pub engine: String,
    /// None for the familiar generators that are timed for scale.
    pub kernel: Option<String>,
    /// A type of draw, or a variate.
    #[serde(rename = "type")]
    pub draw: String,
    /// The name of a [`Call`].
    pub call: String,
    /// Nanoseconds a value, in the best slice.
    #[serde(deserialize_with = "resaved::real")]
    pub ns: f64,
    #[serde(deserialize_with = "resaved::real")]
    pub gb_per_s: f64,
    /// How much slower the median slice was, as a fraction.
    #[serde(deserialize_with = "resaved::real")]
    pub spread: f64,
}

impl Measurement {
    /// The kind of work, within which measurements can be compared.
    pub fn work(&self) -> String {
        format!("{} {}", self.draw, Call::heading(&self.call))
    }

    pub fn millions_a_second(&self) -> f64 {
        1e3 / self.ns
    }
}

impl Record {
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&files::read(path, MOST_BYTES)?).map_err(|why| {
            Failure::failed(format!(
                "cannot read {} as a record of `luxrand bench --json`: {why}",
                path.display()
            ))
        })
    }

    fn parse(bytes: &[u8]) -> std::result::Result<Self, String> {
        #[derive(Deserialize)]
        #[serde(expecting = "a JSON object")]
        struct Header {
            format: String,
            #[serde(deserialize_with = "resaved::whole")]
            version: u64,
        }
        let text = decode(bytes);
        let Header { format, version } = serde_json::from_str(&text).map_err(|error| error.to_string())?;
        if format != FORMAT {
            return Err(format!("its format is {:?}, not {FORMAT:?}", format!("{format:.40}")));
        }
        if version != VERSION {
            return Err(format!("it has version {version}, and this Luxrand reads version {VERSION}"));
        }
        let record: Self = serde_json::from_str(&text).map_err(|error| error.to_string())?;
        match record.results.iter().position(|result| !(1e-6..1e12).contains(&result.ns)) {
            Some(at) => {
                Err(format!("results[{at}].ns is {:e}, which is no time for a value", record.results[at].ns))
            }
            None if record.results.is_empty() => Err("it has no results".into()),
            None => Ok(record),
        }
    }
}

/// PowerShell's `>` writes UTF-16 or a byte-order mark.
fn decode(bytes: &[u8]) -> String {
    match bytes {
        [0xff, 0xfe, units @ ..] => String::from_utf16_lossy(
            &units.as_chunks().0.iter().map(|&unit| u16::from_le_bytes(unit)).collect::<Vec<_>>(),
        ),
        [0xef, 0xbb, 0xbf, text @ ..] | text => String::from_utf8_lossy(text).into(),
    }
}

/// The different items, in the order of their first appearance.
pub fn distinct<T: Clone + Eq + std::hash::Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = std::collections::HashSet::new();
    items.into_iter().filter(|item| seen.insert(item.clone())).collect()
}
