//! The outputs that a source has made ahead of the caller.
//!
//! A source is fast only when it makes many outputs at once. So it fills a buffer, and a *cursor* marks the first
//! output that the caller has not used.
//!
//! A single draw should cost almost nothing. So a stretch of the buffer is converted in bulk to the form that the
//! caller wants, and these *ready* values are indexed by the same cursor. An inlined draw is then one comparison and
//! one load. Each form has its own ready values, so a caller can mix forms freely.
//!
//! The source stands at the end of the buffer, but a saved state must stand at the cursor. So the buffer keeps a
//! *snapshot*, which is a clone of the source from before it was filled. Saving replays from there to the cursor, and
//! no source ever has to run backward.

mod fill;
mod form;

pub use self::form::Form;
use super::gather::Gather;
use super::kind::Kind;
use super::source::{Skipping, Source};
use crate::kernel::Cpu;

/// How many outputs are converted at a time.
const READY: usize = 512;
/// A start that no cursor reaches. Setting it drops the ready values, and keeps their memory for the next ones.
const STALE: usize = usize::MAX / 2;

/// `values[i]` is the value that starts at output `start + i` of the buffer.
#[derive(Clone, Default)]
struct Ready {
    start: usize,
    values: Vec<u64>,
}

/// The source as it was some outputs ago.
#[derive(Clone)]
struct Snapshot {
    source: Box<dyn Source>,
    /// How many outputs the source has made since.
    age: usize,
}

pub struct Buffer {
    pub(super) cpu: Cpu,
    source: Box<dyn Source>,
    /// `outputs[cursor..end]` are unread.
    outputs: Vec<u64>,
    cursor: usize,
    end: usize,
    ready: [Ready; Form::COUNT],
    /// The outputs that a ready value of each form uses, and the bits of an output. Single draws read these here,
    /// since to ask the source would cost them a call.
    spans: [u8; Form::COUNT],
    width: u8,
    snapshot: Option<Snapshot>,
    /// The outputs made since the last seed or jump. The buffer grows with this, so a short stream wastes little.
    made: usize,
    /// How many outputs draws have thrown away.
    pub(super) rejected: u64,
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        let mut clone = Self::new(self.cpu, self.source.clone());
        // Two clones of a physical source must not repeat each other, so they share no outputs.
        if self.unread() > 0 && self.source.skipping() != Skipping::Impossible {
            clone.outputs = self.outputs[self.cursor..self.end].to_vec();
            clone.end = self.unread();
            clone.snapshot = self.snapshot.clone();
            clone.made = self.made;
        }
        clone
    }
}

impl Buffer {
    #[inline]
    pub(super) fn new(cpu: Cpu, source: Box<dyn Source>) -> Self {
        Self {
            cpu,
            source,
            outputs: Vec::new(),
            cursor: 0,
            end: 0,
            ready: Default::default(),
            spans: [1; Form::COUNT],
            width: 0,
            snapshot: None,
            made: 0,
            rejected: 0,
        }
    }

    /// The source, for what does not depend on its position.
    pub(super) fn source(&self) -> &dyn Source {
        &*self.source
    }

    /// The source as it would stand if it had made nothing ahead.
    pub(super) fn source_at_cursor(&self) -> Box<dyn Source> {
        match &self.snapshot {
            Some(snapshot) if self.unread() > 0 => {
                let mut source = snapshot.source.clone();
                source.skip((snapshot.age - self.unread()) as u128);
                source
            }
            _ => self.source.clone(),
        }
    }

    /// Lets `change` move the source. If it succeeds, all that was made ahead is dropped.
    pub(super) fn restart<T, E>(
        &mut self,
        change: impl FnOnce(&mut Box<dyn Source>) -> Result<T, E>,
    ) -> Result<T, E> {
        let outcome = change(&mut self.source)?;
        self.start_afresh();
        Ok(outcome)
    }

    fn unread(&self) -> usize {
        self.end - self.cursor
    }

    fn empty(&mut self) {
        self.cursor = 0;
        self.end = 0;
        self.ready.iter_mut().for_each(|ready| ready.start = STALE);
    }

    /// Forgets all that was made before the source moved.
    fn start_afresh(&mut self) {
        self.empty();
        self.snapshot = None;
        self.made = 0;
    }

    /// Has the source lay out its outputs for this kind of draw. Only a few streams have more than one layout.
    pub(super) fn select(&mut self, kind: Kind) {
        if !self.source.serves(kind) {
            self.source = self.source_at_cursor();
            self.source.select(kind);
            self.start_afresh();
        }
    }

    /// Skips outputs as they are laid out for native draws.
    #[inline]
    pub(super) fn skip_native(&mut self, n: u128) {
        // Doubles have the same layout, so a skip within the ready ones need not ask the source.
        if (1..=self.ready(Form::Uniform(Kind::F64)).len() as u128).contains(&n) {
            self.cursor += n as usize;
        } else {
            self.select(Kind::Native);
            self.skip(n);
        }
    }

    /// Skips outputs as they are laid out now.
    #[inline]
    pub(super) fn skip(&mut self, n: u128) {
        if n <= self.unread() as u128 {
            self.cursor += n as usize;
        } else {
            self.skip_past_end(n);
        }
    }

    fn skip_past_end(&mut self, n: u128) {
        self.source.skip(n - self.unread() as u128);
        self.start_afresh();
    }

    /// The next value, as its bit pattern.
    #[inline(always)]
    pub(super) fn draw(&mut self, form: Form) -> u64 {
        let ready = &self.ready[form.index()];
        let value = match ready.values.get(self.cursor.wrapping_sub(ready.start)) {
            Some(&value) => value,
            None => self.peek_unready(form),
        };
        // Both paths share this one store, which lets a loop of draws keep the cursor in a register.
        self.cursor += self.span(form);
        value
    }

    #[cold]
    #[inline(never)]
    fn peek_unready(&mut self, form: Form) -> u64 {
        self.prepare(form, 1);
        self.ready(form)[0]
    }

    /// The values of this form that are ready, one for each output from the cursor on.
    #[inline(always)]
    pub(super) fn ready(&self, form: Form) -> &[u64] {
        let ready = &self.ready[form.index()];
        ready.values.get(self.cursor.wrapping_sub(ready.start)..).unwrap_or_default()
    }

    /// The number of outputs that a ready value of this form uses.
    #[inline(always)]
    pub(super) fn span(&self, form: Form) -> usize {
        if form.may_gather() { self.spans[form.index()].into() } else { 1 }
    }

    /// The number of bits in the outputs that were last made ready.
    #[inline(always)]
    pub(super) fn ready_width(&self) -> u32 {
        self.width.into()
    }

    /// [`Self::ready`], with at least one value.
    #[inline]
    pub(super) fn peek(&mut self, form: Form) -> &[u64] {
        if self.ready(form).is_empty() {
            self.prepare(form, 1);
        }
        self.ready(form)
    }

    /// Makes at least one value ready. The caller is about to use `wanted` of them, which sizes a refill.
    fn prepare(&mut self, form: Form, wanted: usize) {
        let kind = form.kind();
        self.select(kind);
        let span = form.span(self.source.format());
        let length = self.usable(kind, span, wanted, READY);
        let format = self.source.format();
        self.spans[form.index()] = span as u8;
        self.width = format.output_bits() as u8;

        let ready = &mut self.ready[form.index()];
        ready.start = self.cursor;
        ready.values.reserve_exact(length.saturating_sub(ready.values.len()));
        ready.values.resize(length, 0);
        format.convert_into(self.cpu, kind, &self.outputs[self.cursor..][..length], &mut ready.values);
        form.finish(self.cpu, &mut ready.values);
        if span > 1 {
            Gather::new(self.cpu, format, kind).at_every_output(&mut ready.values);
            ready.values.truncate(length + 1 - span);
        }
    }

    /// Returns how many outputs from the cursor on can be converted together, up to `most`.
    ///
    /// It first refills the buffer if that lacks the `span` outputs of one draw. A few streams throw certain outputs
    /// away. The cursor moves past such an output, and the count ends before the next one.
    fn usable(&mut self, kind: Kind, span: usize, wanted: usize, most: usize) -> usize {
        loop {
            while self.unread() < span {
                self.refill(wanted.saturating_mul(span).max(2 * self.made + 1));
            }
            let ahead = &self.outputs[self.cursor..][..self.unread().min(most)];
            match self.source.format().first_rejected(self.cpu, kind, ahead) {
                None => return ahead.len(),
                Some(0) => {
                    self.cursor += 1;
                    self.rejected += 1;
                }
                Some(rejected) => return rejected,
            }
        }
    }

    /// Makes about `wanted` more outputs. The few that are unread move to the front.
    fn refill(&mut self, wanted: usize) {
        let sizes = self.source.sizes();
        let kept = self.unread();

        // A new snapshot costs a clone, and a skip too if outputs are unread. So a recent one is kept.
        let oldest = if kept == 0 { sizes.clone } else { sizes.clone + 32 * sizes.buffer };
        if self.snapshot.as_ref().is_none_or(|snapshot| snapshot.age > oldest) {
            if kept == 0 {
                // The old one is not needed to make the new one. It goes first, so a large state is not held twice.
                self.snapshot = None;
            }
            self.snapshot = Some(Snapshot { source: self.source_at_cursor(), age: kept });
        }
        self.outputs.copy_within(self.cursor..self.end, 0);
        self.empty();

        let most = sizes.buffer.max(sizes.block);
        let is_second = (1..=sizes.block).contains(&self.made);
        let wanted = if is_second { wanted.max(self.source.second_buffer()) } else { wanted };
        let room = kept + wanted.clamp(1, most).next_multiple_of(sizes.block).min(most);
        if self.outputs.len() < room {
            self.outputs.reserve_exact(room - self.outputs.len());
            self.outputs.resize(room, 0);
        }
        let count = self.source.generate(&mut self.outputs[kept..room]);
        self.end = kept + count;
        self.note_made(count);
    }

    /// Notes that the source has made this many more outputs.
    fn note_made(&mut self, outputs: usize) {
        self.made = (self.made + outputs).min(1 << 30);
        if let Some(snapshot) = &mut self.snapshot {
            snapshot.age += outputs;
        }
    }
}
