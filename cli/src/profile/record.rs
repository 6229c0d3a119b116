//! What a profile found, which is also its JSON.

use luxrand::family::Method;
use luxrand::ranlux_techniques::Technique;
use serde::Serialize;

use super::levels::Level;
use super::techniques;
use crate::host::Host;

#[derive(Serialize)]
pub struct Profile {
    pub format: &'static str,
    pub version: u64,
    pub host: Host,
    pub kernel: &'static str,
    /// Doubles in a fill.
    pub size: usize,
    pub rounds: usize,
    pub clock: &'static str,
    pub cautions: Vec<String>,
    pub curves: Vec<Curve>,
    /// The luxury from which multiplying beats stepping, both on vectors.
    pub crossing: Option<f64>,
}

#[derive(Serialize)]
pub struct Curve {
    pub engine: String,
    #[serde(skip)]
    pub is_mixmax: bool,
    /// What the curve times, if that is one technique and not an engine.
    #[serde(skip)]
    pub technique: Option<Technique>,
    pub levels: Vec<Point>,
}

#[derive(Serialize)]
pub struct Point {
    pub luxury: i64,
    pub two_mixing: Option<bool>,
    pub ns: f64,
    pub spread: f64,
    /// The technique that the engine chooses.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub runs: Option<&'static str>,
}

impl Curve {
    pub fn untimed(spec: &str, technique: Option<Technique>, levels: &[Level]) -> Self {
        let point = |&Level { luxury, two_mixing, .. }| Point {
            luxury,
            two_mixing,
            ns: 0.0,
            spread: 0.0,
            runs: None,
        };
        let is_mixmax = levels.iter().any(|level| matches!(level.engine.method(), Method::Mixmax { .. }));
        let engine = match technique {
            // Readers of the JSON know this curve by the name that release 0.1 gave it.
            Some(Technique::ScalarStepping) => "classic stepping",
            Some(technique) => techniques::name(technique),
            None => spec,
        };
        Self { engine: engine.into(), is_mixmax, technique, levels: levels.iter().map(point).collect() }
    }

    pub fn label(&self) -> &str {
        self.technique.map_or(&self.engine, |technique| techniques::name(technique))
    }
}
