//! The outputs that a source has made ahead of the cursor.
//!
//! The source stands at the end of the buffer. To save the state at the cursor, a *mark*, which is a clone
//! of the source from before the buffer was filled, is moved forward to it. So no source runs backward.
//!
//! Single draws come from *ready* values: a part of the buffer, converted in bulk to one kind of draw and
//! indexed by the same cursor. An inlined draw is then one comparison and one load for every engine.

mod fill;

use super::draw::Kind;
use super::gather::Gather;
use super::source::{Skipping, Source};
use crate::kernel::Cpu;

/// How many outputs are converted at a time.
const READY: usize = 512;
/// A start that no cursor reaches. It drops ready draws and keeps their room, which then needs no clearing.
const STALE: usize = usize::MAX / 2;

/// `values[i]` is the draw that starts at output `start + i` of the buffer.
#[derive(Clone, Default)]
struct Ready {
    start: usize,
    span: usize,
    values: Vec<u64>,
}

pub(super) struct Buffer {
    pub cpu: Cpu,
    source: Box<dyn Source>,
    /// `outputs[cursor..end]` are unread.
    outputs: Vec<u64>,
    cursor: usize,
    end: usize,
    ready: [Ready; Kind::COUNT],
    /// An earlier source, and how many outputs earlier it is.
    mark: Option<(Box<dyn Source>, usize)>,
    /// Outputs made since the last seed or jump. The buffer grows with it, so a short stream wastes little.
    made: usize,
    /// How many outputs draws have thrown away.
    pub rejected: u64,
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        let mut clone = Self::new(self.cpu, self.source.clone());
        // Two clones of a physical source must not repeat each other.
        if self.unread() > 0 && self.source.skipping() != Skipping::Impossible {
            clone.outputs = self.outputs[self.cursor..self.end].to_vec();
            (clone.end, clone.mark, clone.made) = (self.unread(), self.mark.clone(), self.made);
        }
        clone
    }
}

impl Buffer {
    pub fn new(cpu: Cpu, source: Box<dyn Source>) -> Self {
        let (outputs, ready) = Default::default();
        Self { cpu, source, outputs, cursor: 0, end: 0, ready, mark: None, made: 0, rejected: 0 }
    }

    /// The source, for what does not depend on its position.
    pub fn source(&self) -> &dyn Source {
        &*self.source
    }

    /// The source as it stands at the cursor.
    pub fn source_at_cursor(&self) -> Box<dyn Source> {
        match &self.mark {
            Some((mark, behind)) if self.unread() > 0 => {
                let mut source = mark.clone();
                source.skip((behind - self.unread()) as u128);
                source
            }
            _ => self.source.clone(),
        }
    }

    /// Lets `change` move the source. If it succeeds, all that was made ahead is dropped.
    pub fn restart<T, E>(
        &mut self,
        change: impl FnOnce(&mut Box<dyn Source>) -> Result<T, E>,
    ) -> Result<T, E> {
        let outcome = change(&mut self.source)?;
        self.empty();
        (self.mark, self.made) = (None, 0);
        Ok(outcome)
    }

    fn unread(&self) -> usize {
        self.end - self.cursor
    }

    fn empty(&mut self) {
        (self.cursor, self.end) = (0, 0);
        self.ready.iter_mut().for_each(|ready| ready.start = STALE);
    }

    /// Has the source lay out its outputs for this kind of draw.
    pub fn select(&mut self, kind: Kind) {
        if !self.source.serves(kind) {
            self.source = self.source_at_cursor();
            self.source.select(kind);
            self.empty();
            (self.mark, self.made) = (None, 0);
        }
    }

    /// [`Self::skip`] of outputs as they are laid out for native draws, and so for doubles.
    #[inline]
    pub fn skip_native(&mut self, n: u128) {
        if (1..=self.ready(Kind::F64).len() as u128).contains(&n) {
            self.cursor += n as usize;
        } else {
            self.select(Kind::Native);
            self.skip(n);
        }
    }

    pub fn skip(&mut self, n: u128) {
        let unread = self.unread() as u128;
        if n <= unread {
            self.cursor += n as usize;
        } else {
            self.source.skip(n - unread);
            self.empty();
            (self.mark, self.made) = (None, 0);
        }
    }

    /// The next draw, as its bit pattern.
    #[inline(always)]
    pub fn draw(&mut self, kind: Kind) -> u64 {
        let ready = &self.ready[kind as usize];
        let value = match ready.values.get(self.cursor.wrapping_sub(ready.start)) {
            Some(&value) => value,
            None => self.peek_unready(kind),
        };
        // With one store for both paths, a loop of draws keeps the cursor in a register.
        self.cursor += if kind.gathers().is_some() { self.ready[kind as usize].span } else { 1 };
        value
    }

    #[cold]
    #[inline(never)]
    fn peek_unready(&mut self, kind: Kind) -> u64 {
        self.prepare(kind, 1);
        self.ready(kind)[0]
    }

    /// The draws of this kind that are ready, from the cursor on, one for each output.
    #[inline(always)]
    fn ready(&self, kind: Kind) -> &[u64] {
        let ready = &self.ready[kind as usize];
        ready.values.get(self.cursor.wrapping_sub(ready.start)..).unwrap_or_default()
    }

    /// At least one of the next draws of a kind that uses one output each, without using them.
    #[inline]
    pub fn peek(&mut self, kind: Kind) -> &[u64] {
        if self.ready(kind).is_empty() {
            self.prepare(kind, 1);
        }
        self.ready(kind)
    }

    /// Makes at least one draw ready, with the knowledge that `wanted` are about to be used.
    fn prepare(&mut self, kind: Kind, wanted: usize) {
        self.select(kind);
        let span = self.source.format().span(kind);
        let length = self.usable(kind, span, wanted, READY);
        let ready = &mut self.ready[kind as usize];
        (ready.start, ready.span) = (self.cursor, span);
        ready.values.reserve_exact(length.saturating_sub(ready.values.len()));
        ready.values.resize(length, 0);
        self.source.format().convert_into(
            self.cpu,
            kind,
            &self.outputs[self.cursor..][..length],
            &mut ready.values,
        );
        if span > 1 {
            Gather::new(self.cpu, self.source.format(), kind).at_every_output(&mut ready.values);
            ready.values.truncate(length + 1 - span);
        }
    }

    /// Sees to it that the cursor is at the `span` outputs of a draw, and returns how many outputs from there
    /// on, up to `most`, this kind of draw does not throw away.
    fn usable(&mut self, kind: Kind, span: usize, wanted: usize, most: usize) -> usize {
        loop {
            while self.unread() < span {
                self.refill(wanted.saturating_mul(span).max(2 * self.made + 1));
            }
            let ahead = &self.outputs[self.cursor..][..self.unread().min(most)];
            match self.source.format().first_rejected(self.cpu, kind, ahead) {
                Some(0) => (self.cursor, self.rejected) = (self.cursor + 1, self.rejected + 1),
                rejected => return rejected.unwrap_or(ahead.len()),
            }
        }
    }

    /// Makes about `wanted` more outputs. The few that are unread move to the front.
    fn refill(&mut self, wanted: usize) {
        let (sizes, kept) = (self.source.sizes(), self.unread());
        // A new mark costs a clone, and a replay too if a draw straddles the end of the buffer.
        let replay = if kept == 0 { sizes.clone } else { sizes.clone + 32 * sizes.buffer };
        match &self.mark {
            Some((_, behind)) if *behind <= replay => {}
            _ => {
                // A large state is not held twice.
                self.mark.take_if(|_| kept == 0);
                self.mark = Some((self.source_at_cursor(), kept));
            }
        }
        self.outputs.copy_within(self.cursor..self.end, 0);
        self.empty();

        let most = sizes.buffer.max(sizes.block);
        let room = kept + wanted.clamp(1, most).next_multiple_of(sizes.block).min(most);
        if self.outputs.len() < room {
            self.outputs.reserve_exact(room - self.outputs.len());
            self.outputs.resize(room, 0);
        }
        let count = self.source.generate(&mut self.outputs[kept..room]);
        self.end = kept + count;
        self.count(count);
    }

    fn count(&mut self, outputs: usize) {
        self.made = (self.made + outputs).min(1 << 30);
        if let Some((_, behind)) = &mut self.mark {
            *behind += outputs;
        }
    }
}
