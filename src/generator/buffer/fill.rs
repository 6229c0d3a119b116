//! Fills of the caller's array.
//!
//! A fill first uses up what is buffered. The rest takes the most direct way that suits its length. A short fill is
//! copied from the ready values. A longer one is converted from the buffer into the array. For a long one, the source
//! writes into the array itself, and its outputs are converted there.

use super::{Buffer, Form};
use crate::generator::format::Convert;
use crate::generator::gather::Gather;
use crate::generator::kind::Kind;
use crate::generator::value::{Memory, Word};

/// The longest fill that is copied by inlined code.
const INLINED: usize = 16;
/// The shortest fill that is converted on its own.
const BULK: usize = 96;
/// The shortest fill that the source is called for on its own. Each such call has to start the lanes.
const IN_PLACE: usize = 1024;

impl Buffer {
    #[inline]
    pub(in crate::generator) fn fill<V: Word>(&mut self, form: Form, out: &mut [V]) {
        match self.ready(form).get(..out.len()) {
            Some(values) if self.span(form) == 1 && out.len() <= INLINED => {
                out.iter_mut().zip(values).for_each(|(to, &word)| *to = V::from_word(word));
                self.cursor += out.len();
            }
            _ => self.fill_any(form, out),
        }
    }

    #[inline(never)]
    fn fill_any<V: Word>(&mut self, form: Form, mut out: &mut [V]) {
        if self.made == 0
            && let Memory::Words(words) = V::as_memory(out)
            && self.fill_first(form, words)
        {
            return;
        }
        loop {
            let copied = self.copy_ready(form, out);
            out = &mut out[copied..];
            if out.len() >= BULK {
                return self.fill_bulk(form, out);
            }
            if out.is_empty() {
                return;
            }
            self.prepare(form, out.len());
        }
    }

    /// Tries to make the first fill of a stream with no buffer, since it may well be the last.
    fn fill_first(&mut self, form: Form, out: &mut [u64]) -> bool {
        let is_made = !form.may_gather() && self.source.generate_short(out);
        if is_made {
            self.note_made(out.len());
            self.source.format().convert(self.cpu, form.kind(), out);
            form.finish(self.cpu, out);
        }
        is_made
    }

    fn fill_bulk<V: Word>(&mut self, form: Form, out: &mut [V]) {
        self.select(form.kind());
        if form.span(self.source.format()) > 1 {
            return self.fill_gathered(form.kind(), out);
        }
        match V::as_memory(out) {
            Memory::Words(words) => self.fill_words(form, words),
            Memory::Halves(halves) => self.fill_halves(form.kind(), halves),
        }
    }

    /// Copies as many values as are ready and wanted, and returns their number.
    fn copy_ready<V: Word>(&mut self, form: Form, out: &mut [V]) -> usize {
        let values = self.ready(form);
        let span = self.span(form);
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

    /// Fills with integers that join several outputs each.
    ///
    /// The outputs are converted where they lie in the buffer. That is safe, since nothing reads a used output again.
    fn fill_gathered<V: Word>(&mut self, kind: Kind, out: &mut [V]) {
        let span = self.source.format().span(kind);
        let mut done = 0;
        while done < out.len() {
            let wanted = out.len() - done;
            let count = self.usable(kind, span, wanted, wanted.saturating_mul(span)) / span;
            let format = self.source.format();
            let outputs = &mut self.outputs[self.cursor..][..count * span];
            format.convert(self.cpu, kind, outputs);
            Gather::new(self.cpu, format, kind).successive(outputs, &mut out[done..]);
            self.cursor += count * span;
            done += count;
        }
    }

    /// Uses the next `count` outputs of the buffer, refilling it as needed.
    ///
    /// `convert` is given each stretch of them, and the number of those that came before it.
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
            self.cursor += usable;
            done += usable;
        }
    }

    /// Fills with 32-bit draws. The array has no room for their outputs, so those always come through the buffer.
    fn fill_halves(&mut self, kind: Kind, out: &mut [u32]) {
        let cpu = self.cpu;
        self.through_buffer(kind, out.len(), |format, outputs, at| {
            format.convert_to_halves(cpu, kind, outputs, &mut out[at..]);
        });
    }

    fn words_through_buffer(&mut self, form: Form, out: &mut [u64]) {
        let cpu = self.cpu;
        self.through_buffer(form.kind(), out.len(), |format, outputs, at| {
            let words = &mut out[at..][..outputs.len()];
            format.convert_into(cpu, form.kind(), outputs, words);
            form.finish(cpu, words);
        });
    }

    /// Fills with 64-bit values. The middle of a long fill bypasses the buffer.
    fn fill_words(&mut self, form: Form, out: &mut [u64]) {
        let sizes = self.source.sizes();
        let shortest = sizes.batch.max(IN_PLACE);
        let mut done = 0;
        if out.len() >= self.unread() + shortest {
            done = self.unread();
            self.words_through_buffer(form, &mut out[..done]);
        }
        // The buffer is not empty here if a rejected output has just caused a refill.
        if self.unread() == 0 && out.len() - done >= shortest {
            while out.len() - done >= sizes.batch {
                let rest = &mut out[done..];
                let is_last_piece = rest.len() < sizes.piece + sizes.batch;
                let room = if is_last_piece { rest.len() } else { sizes.piece };
                // An old snapshot is of no more use. A recent one stays, so that a refill for the last few values
                // need not clone a large state.
                self.snapshot.take_if(|snapshot| snapshot.age > sizes.clone);
                done += self.generate_in_place(form, &mut rest[..room]);
            }
            // The last few values get only one batch, which leaves the next fill free to bypass the buffer too.
            if done < out.len() {
                self.refill(sizes.batch);
            }
        }
        self.words_through_buffer(form, &mut out[done..]);
    }

    /// Has the source write to the front of `room`, turns its outputs into values there, and returns their number.
    fn generate_in_place(&mut self, form: Form, room: &mut [u64]) -> usize {
        if form == Form::Uniform(Kind::F64)
            && let Some(count) = self.source.generate_f64(room)
        {
            self.note_made(count);
            return count;
        }
        let count = self.source.generate(room);
        self.note_made(count);
        let kept = self.remove_rejected(form.kind(), &mut room[..count]);
        self.source.format().convert(self.cpu, form.kind(), &mut room[..kept]);
        form.finish(self.cpu, &mut room[..kept]);
        kept
    }

    /// Closes the gaps of the outputs that this kind of draw throws away, and returns how many outputs are left.
    fn remove_rejected(&mut self, kind: Kind, outputs: &mut [u64]) -> usize {
        let mut kept = outputs.len();
        let mut from = 0;
        while let Some(at) = self.source.format().first_rejected(self.cpu, kind, &outputs[from..kept]) {
            from += at;
            outputs.copy_within(from + 1..kept, from);
            kept -= 1;
            self.rejected += 1;
        }
        kept
    }
}
