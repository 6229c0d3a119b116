//! Saving and restoring the stand-ins for ROOT's classes.
//!
//! ROOT has no format for these states, so a stand-in writes the checkpoint of the catalog's stream. It turns its
//! plain state into that stream's sequence, whose own code then writes or reads the fields.

use super::{mixmax, ranluxpp, trandom1};
use crate::error::{Error, Result, quoted};
use crate::generator::{Entry, Source};
use crate::kernel::Cpu;
use crate::mixmax::plain::{self, Mixmax17};
use crate::mixmax::variant::Stream;
use crate::ranlux::native::{self, LUXURY};
use crate::ranlux::sequence::Sequence;
use crate::seed::INT;
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};
use crate::upstream::clhep::mixmax::plain::as_sequence;
use crate::upstream::clhep::ranlux::plain::RanluxEngine;
use crate::upstream::clhep::ranlux::signed::{layout, stride};
use crate::upstream::clhep::ranluxpp::RanluxppEngine;
use crate::upstream::james::luxury::level;

/// The plain state of one of CLHEP's classes that also serves a class of ROOT's.
pub trait RootStandIn {
    /// The checkpoint of ROOT's stream at this position.
    fn checkpoint(&self) -> String;

    /// Goes on from such a checkpoint. A refused one changes nothing.
    fn restore(&mut self, checkpoint: &str) -> Result<()>;
}

fn write(entry: &Entry, luxury: u64, save: impl FnOnce(&mut Writer)) -> String {
    let mut fields = Writer::new(&format!("{}:luxury={luxury}", entry.name));
    save(&mut fields);
    fields.finish()
}

/// The spec and the fields of a checkpoint, which must be of this engine.
fn open<'a>(entry: &Entry, checkpoint: &'a str) -> Result<(Spec<'a>, Reader<'a>)> {
    let (spec, fields) = Reader::open(checkpoint)?;
    match Spec::parse(spec)? {
        spec if spec.name == entry.name => Ok((spec, fields)),
        spec => {
            Err(Error::state("spec", format!("the state is of {}, not {}", quoted(spec.name), entry.name)))
        }
    }
}

impl RootStandIn for Mixmax17 {
    fn checkpoint(&self) -> String {
        let stream = Stream {
            library: mixmax::Root,
            sequence: as_sequence(&mut { *self }, |sequence| sequence.clone()),
        };
        write(&mixmax::N17, 0, |fields| stream.save(fields))
    }

    fn restore(&mut self, checkpoint: &str) -> Result<()> {
        let (spec, mut fields) = open(&mixmax::N17, checkpoint)?;
        spec.integer("luxury", 0..=0)?;
        let mut stream = Stream { library: mixmax::Root, sequence: plain::sequence() };
        stream.restore(&mut fields)?;
        fields.end()?;
        *self = Self::of(&stream.sequence);
        Ok(())
    }
}

impl RootStandIn for RanluxppEngine {
    fn checkpoint(&self) -> String {
        write(&ranluxpp::ENTRY, LUXURY, |fields| self.sequence().save(fields))
    }

    fn restore(&mut self, checkpoint: &str) -> Result<()> {
        let (spec, mut fields) = open(&ranluxpp::ENTRY, checkpoint)?;
        spec.integer("luxury", LUXURY.into()..=LUXURY.into())?;
        let mut sequence = native::sequence(Cpu::auto_or_portable(), LUXURY);
        sequence.restore(&mut fields, false)?;
        fields.end()?;
        *self = Self::of(&sequence);
        Ok(())
    }
}

/// ROOT's seeds are unsigned, so its digits are never negative.
impl RootStandIn for RanluxEngine {
    fn checkpoint(&self) -> String {
        let sequence = self.sequence();
        write(&trandom1::ENTRY, level(sequence.layout.p), |fields| sequence.save(fields))
    }

    fn restore(&mut self, checkpoint: &str) -> Result<()> {
        let (spec, mut fields) = open(&trandom1::ENTRY, checkpoint)?;
        let lux = spec.integer("luxury", INT)?.unwrap_or(3) as i32;
        let mut sequence = Sequence::new(Cpu::auto_or_portable(), layout(stride(lux)));
        sequence.restore(&mut fields, false)?;
        fields.end()?;
        *self = Self::of(&sequence, lux);
        Ok(())
    }
}
