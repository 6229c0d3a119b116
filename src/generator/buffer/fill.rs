//! Bulk fills: what is buffered first, and then as straight into the caller's memory as the type allows.

use super::Buffer;
use crate::generator::draw::{Kind, Memory, Value};
use crate::generator::format::Convert;
use crate::generator::gather::Gather;

/// The shortest fill that is converted on its own. Shorter ones are copied from the ready draws.
const BULK: usize = 96;
/// The shortest that the source is called for on its own, since each call has to start the lanes.
const IN_PLACE: usize = 1024;

impl Buffer {
    #[inline]
    pub fn fill<V: Value>(&mut self, kind: Kind, out: &mut [V]) {
        let one_each = kind.gathers().is_none() || self.ready[kind as usize].span == 1;
        match self.ready(kind).get(..out.len()) {
            Some(values) if one_each && out.len() <= 16 => {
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
            if out.len() >= BULK {
                return self.fill_bulk(kind, out);
            }
            if out.is_empty() {
                return;
            }
            self.prepare(kind, out.len());
        }
    }

    fn fill_bulk<V: Value>(&mut self, kind: Kind, out: &mut [V]) {
        self.select(kind);
        if kind.gathers().is_some() && self.source.format().span(kind) > 1 {
            self.fill_gathered(kind, out);
        } else {
            match V::as_memory(out) {
                Memory::Words(words) => self.fill_words(kind, words),
                Memory::Halves(halves) => self.fill_halves(kind, halves),
            }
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

    /// Draws of several outputs each are converted in the buffer, whose used outputs nothing reads again.
    fn fill_gathered<V: Value>(&mut self, kind: Kind, out: &mut [V]) {
        let (span, mut done) = (self.source.format().span(kind), 0);
        while done < out.len() {
            let wanted = out.len() - done;
            let count = self.usable(kind, span, wanted, wanted.saturating_mul(span)) / span;
            let (format, outputs) = (self.source.format(), &mut self.outputs[self.cursor..][..count * span]);
            format.convert(self.cpu, kind, outputs);
            Gather::new(self.cpu, format, kind).successive(outputs, &mut out[done..]);
            (self.cursor, done) = (self.cursor + count * span, done + count);
        }
    }

    /// Converts `count` draws from the buffer. `convert` is given their outputs, and the place of the first.
    fn through_buffer(
        &mut self,
        kind: Kind,
        count: usize,
        mut convert: impl FnMut(&dyn Convert, &[u64], usize),
    ) {
        let mut done = 0;
        while done < count {
            let usable = self.usable(kind, 1, count - done, count - done);
            convert(self.source.format(), &self.outputs[self.cursor..][..usable], done);
            (self.cursor, done) = (self.cursor + usable, done + usable);
        }
    }

    /// Outputs do not fit where 32-bit draws will stand, so all of these come through the buffer.
    fn fill_halves(&mut self, kind: Kind, out: &mut [u32]) {
        let cpu = self.cpu;
        self.through_buffer(kind, out.len(), |format, outputs, at| {
            format.convert_to_halves(cpu, kind, outputs, &mut out[at..]);
        });
    }

    fn words_through_buffer(&mut self, kind: Kind, out: &mut [u64]) {
        let cpu = self.cpu;
        self.through_buffer(kind, out.len(), |format, outputs, at| {
            format.convert_into(cpu, kind, outputs, &mut out[at..][..outputs.len()]);
        });
    }

    /// Has the source write straight into `out`, and converts there, if what is not yet buffered is long enough.
    fn fill_words(&mut self, kind: Kind, out: &mut [u64]) {
        let sizes = self.source.sizes();
        let mut done = 0;
        if out.len() >= self.unread() + sizes.batch.max(IN_PLACE) {
            done = self.unread();
            self.words_through_buffer(kind, &mut out[..done]);
        }
        // The buffer is not empty here if a rejected output has just caused a refill.
        if self.unread() == 0 && out.len() - done >= sizes.batch.max(IN_PLACE) {
            while out.len() - done >= sizes.batch {
                let rest = &mut out[done..];
                let room = if rest.len() < sizes.piece + sizes.batch { rest.len() } else { sizes.piece };
                let drawn =
                    if kind == Kind::F64 { self.source.generate_f64(&mut rest[..room]) } else { None };
                let count = drawn.unwrap_or_else(|| self.source.generate(&mut rest[..room]));
                // A recent mark stays, or every fill that leaves a tail would clone a large state.
                self.mark.take_if(|(_, behind)| *behind > sizes.clone);
                self.count(count);
                done += drawn.unwrap_or_else(|| self.finish(kind, &mut rest[..count]));
            }
            // The tail needs only one batch, which leaves the next fill free to work in place too.
            if done < out.len() {
                self.refill(sizes.batch);
            }
        }
        self.words_through_buffer(kind, &mut out[done..]);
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
