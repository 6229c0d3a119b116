//! The outputs that a source has made ahead of the cursor.
//!
//! The source stands at the end of the buffer. To save the state at the cursor, a *mark*, which is a clone
//! of the source from before the buffer was filled, is moved forward to it. So no source runs backward.
//!
//! Single draws come from *ready* values: a stretch of the buffer, converted in bulk to one kind of draw and
//! indexed by the same cursor. An inlined draw is then one comparison and one load for every engine.

use super::draw::{Kind, Value};
use super::source::{Skipping, Source};
use crate::kernel::Cpu;

/// How many outputs are converted at a time.
const READY: usize = 512;
/// The least that a bulk fill makes in the caller's memory; less is copied from the buffer.
const DIRECT: usize = 96;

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
        self.ready.iter_mut().for_each(|ready| ready.values.clear());
    }

    /// Has the source cut its outputs for this kind of draw.
    pub fn select(&mut self, kind: Kind) {
        if !self.source.serves(kind) {
            self.source = self.source_at_cursor();
            self.source.select(kind);
            self.empty();
            (self.mark, self.made) = (None, 0);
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
        match ready.values.get(self.cursor.wrapping_sub(ready.start)) {
            Some(&value) => {
                self.cursor += if kind.gathers().is_some() { ready.span } else { 1 };
                value
            }
            None => self.draw_unready(kind),
        }
    }

    #[cold]
    #[inline(never)]
    fn draw_unready(&mut self, kind: Kind) -> u64 {
        self.prepare(kind, 1);
        self.draw(kind)
    }

    /// The draws of this kind that are ready, from the cursor on, one for each output.
    #[inline(always)]
    fn ready(&self, kind: Kind) -> &[u64] {
        let ready = &self.ready[kind as usize];
        ready.values.get(self.cursor.wrapping_sub(ready.start)..).unwrap_or_default()
    }

    /// At least one of the next draws of a kind that uses one output each, without using them.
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
        ready.values.clear();
        ready.values.reserve_exact(length);
        ready.values.extend_from_slice(&self.outputs[self.cursor..][..length]);
        self.source.format().convert(self.cpu, kind, &mut ready.values);
        ready.values.truncate(length + 1 - span);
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
            _ => self.mark = Some((self.source_at_cursor(), kept)),
        }
        self.outputs.copy_within(self.cursor..self.end, 0);
        self.empty();

        let room =
            kept + wanted.next_multiple_of(sizes.block).clamp(sizes.block, sizes.buffer.max(sizes.block));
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

    #[inline]
    pub fn fill<V: Value>(&mut self, kind: Kind, out: &mut [V]) {
        match self.ready(kind).get(..out.len()) {
            Some(values) if kind.gathers().is_none() && out.len() <= 8 => {
                out.iter_mut().zip(values).for_each(|(to, &word)| *to = V::from_word(word));
                self.cursor += out.len();
            }
            _ => self.fill_any(kind, out),
        }
    }

    #[inline(never)]
    fn fill_any<V: Value>(&mut self, kind: Kind, mut out: &mut [V]) {
        loop {
            let copied = self.copy_ready(kind, out);
            out = &mut out[copied..];
            if out.len() >= DIRECT {
                self.select(kind);
                let made = match V::as_words(out) {
                    _ if self.source.format().span(kind) > 1 => 0,
                    Some(words) => self.fill_in_place(kind, words),
                    None => V::as_halves(out).map_or(0, |halves| self.fill_halves(kind, halves)),
                };
                out = &mut out[made..];
            }
            if out.is_empty() {
                return;
            }
            self.prepare(kind, out.len());
        }
    }

    fn copy_ready<V: Value>(&mut self, kind: Kind, out: &mut [V]) -> usize {
        let (values, span) = (self.ready(kind), self.ready[kind as usize].span.max(1));
        let count = out.len().min(if span == 1 { values.len() } else { values.len().div_ceil(span) });
        self.cpu.vectorize(
            #[inline(always)]
            move || match span {
                1 => out.iter_mut().zip(values).for_each(|(to, &word)| *to = V::from_word(word)),
                _ => out
                    .iter_mut()
                    .zip(values.chunks(span))
                    .for_each(|(to, words)| *to = V::from_word(words[0])),
            },
        );
        self.cursor += count * span;
        count
    }

    /// Outputs do not fit where 32-bit draws will stand, so these are converted from the buffer.
    fn fill_halves(&mut self, kind: Kind, out: &mut [u32]) -> usize {
        let mut done = 0;
        while done < out.len() {
            let count = self.usable(kind, 1, out.len() - done, out.len() - done);
            let outputs = &self.outputs[self.cursor..][..count];
            self.source.format().convert_to_halves(self.cpu, kind, outputs, &mut out[done..]);
            (self.cursor, done) = (self.cursor + count, done + count);
        }
        done
    }

    /// Has the source write straight into `out`, and converts there. Returns how many draws that made.
    fn fill_in_place(&mut self, kind: Kind, out: &mut [u64]) -> usize {
        let mut done = self.unread().min(out.len());
        out[..done].copy_from_slice(&self.outputs[self.cursor..][..done]);
        self.cursor += done;
        done = self.finish(kind, &mut out[..done]);

        let sizes = self.source.sizes();
        // A long stream is served faster by whole batches through the buffer than by a part of one here.
        let least = if self.made < sizes.batch { sizes.block } else { sizes.batch };
        if self.unread() > 0 || out.len() - done < least {
            return done;
        }
        while out.len() - done >= least {
            let rest = &mut out[done..];
            let room = if rest.len() < sizes.piece + sizes.batch { rest.len() } else { sizes.piece };
            let count = self.source.generate(&mut rest[..room]);
            self.count(count);
            // A recent mark stays, or every fill that leaves a tail would clone a large state.
            self.mark.take_if(|(_, behind)| *behind > sizes.clone);
            done += self.finish(kind, &mut rest[..count]);
        }
        // The tail needs only one batch, which leaves the next fill free to work in place too.
        if done < out.len() {
            self.refill(least);
        }
        done
    }

    /// Turns outputs into draws in place, closes the gaps that rejected ones leave, and counts the draws.
    fn finish(&mut self, kind: Kind, words: &mut [u64]) -> usize {
        let format = self.source.format();
        let (mut kept, mut from) = (words.len(), 0);
        while let Some(at) = format.first_rejected(self.cpu, kind, &words[from..kept]) {
            from += at;
            words.copy_within(from + 1..kept, from);
            kept -= 1;
            self.rejected += 1;
        }
        format.convert(self.cpu, kind, &mut words[..kept]);
        kept
    }
}
