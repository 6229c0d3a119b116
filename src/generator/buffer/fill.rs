//! Bulk fills: what is buffered first, and then as straight into the caller's memory as the type allows.

use super::{Buffer, COPY};
use crate::generator::draw::{Kind, Value};
use crate::generator::gather::Gather;

/// The shortest fill that is converted on its own. Shorter ones are copied from the ready draws.
const DIRECT: usize = 96;

impl Buffer {
    #[inline]
    pub fn fill<V: Value>(&mut self, kind: Kind, out: &mut [V]) {
        let one_each = kind.gathers().is_none() || self.ready[kind as usize].span == 1;
        match self.ready(kind).get(..out.len()) {
            Some(values) if one_each && out.len() <= 8 => {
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
                let made = if kind.gathers().is_some() && self.source.format().span(kind) > 1 {
                    self.fill_gathered(kind, out)
                } else if let Some(words) = V::as_words(out) {
                    self.fill_in_place(kind, words)
                } else {
                    V::as_halves(out).map_or(0, |halves| self.fill_halves(kind, halves))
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

    /// Draws of several outputs each are converted in the buffer, whose used outputs nothing reads again.
    fn fill_gathered<V: Value>(&mut self, kind: Kind, out: &mut [V]) -> usize {
        let (span, mut done) = (self.source.format().span(kind), 0);
        while done < out.len() {
            let wanted = out.len() - done;
            let count = self.usable(kind, span, wanted, wanted.saturating_mul(span)) / span;
            let (format, outputs) = (self.source.format(), &mut self.outputs[self.cursor..][..count * span]);
            format.convert(self.cpu, kind, outputs);
            Gather::new(self.cpu, format, kind).successive(outputs, &mut out[done..]);
            (self.cursor, done) = (self.cursor + count * span, done + count);
        }
        done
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
        for (to, from) in out[..done].chunks_mut(COPY).zip(self.outputs[self.cursor..][..done].chunks(COPY)) {
            to.copy_from_slice(from);
        }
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
