//! A copy of an engine's next draws, which can be read without a lock.
//!
//! It never moves and has a fixed size, so threads that race for it cannot reach outside it. Its fields are
//! atomic only to make such a race defined: relaxed loads and stores are ordinary instructions.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use luxrand::{DrawKind, Engine};

/// How many of the engine's outputs the window covers at most.
const OUTPUTS: usize = 256;
/// The kinds of draw in NumPy's interface. Its samplers mix them, so each has a row, and all share one cursor.
const KINDS: [DrawKind; 4] = [DrawKind::F64, DrawKind::U64, DrawKind::U32, DrawKind::Native];

#[derive(Default)]
pub struct Window {
    /// How many outputs have been used since the window was opened.
    cursor: AtomicUsize,
    rows: [Row; KINDS.len()],
}

/// `draws[i]`, for `i` below `length`, is the draw that starts at output `i` and uses `span` outputs.
struct Row {
    length: AtomicUsize,
    span: AtomicUsize,
    draws: [AtomicU64; OUTPUTS],
}

impl Default for Row {
    fn default() -> Self {
        Self { length: 0.into(), span: 0.into(), draws: [const { AtomicU64::new(0) }; OUTPUTS] }
    }
}

impl Window {
    /// The bits of the next draw, if the window has it.
    #[inline(always)]
    pub fn take(&self, kind: DrawKind) -> Option<u64> {
        let row = &self.rows[KINDS.iter().position(|&known| known == kind)?];
        let cursor = self.cursor.load(Relaxed);
        if cursor >= row.length.load(Relaxed) {
            return None;
        }
        self.cursor.store(cursor + row.span.load(Relaxed), Relaxed);
        Some(row.draws.get(cursor)?.load(Relaxed))
    }

    /// Takes one draw of this kind, and copies all the draws that the engine has ready from there on.
    pub fn open(&self, engine: &mut Engine, kind: DrawKind) -> u64 {
        engine.prepare_draws(kind);
        for (row, kind) in self.rows.iter().zip(KINDS) {
            let (draws, span) = engine.ready_draws(kind);
            row.draws.iter().zip(draws).for_each(|(copy, &draw)| copy.store(draw, Relaxed));
            row.span.store(span, Relaxed);
            row.length.store(draws.len().min(OUTPUTS), Relaxed);
        }
        let (draws, span) = engine.ready_draws(kind);
        self.cursor.store(span, Relaxed);
        draws[0]
    }

    /// Empties the window, and moves the engine past the outputs that were used.
    pub fn close(&self, engine: &mut Engine) {
        self.rows.iter().for_each(|row| row.length.store(0, Relaxed));
        engine.use_outputs(self.cursor.load(Relaxed));
        self.cursor.store(0, Relaxed);
    }
}
