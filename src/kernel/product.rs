//! The calls into `asm/`.
use super::Cpu;
pub(crate) struct Assembly;
impl Assembly {
    pub fn new(_: Cpu) -> Option<Self> {
        None
    }
}
