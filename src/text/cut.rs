//! Texts that may have been cut inside their last number.
//!
//! Programs end every line that they write, but editors and scripts often strip the last line end. So a text that
//! stops at a digit is mostly whole, and is accepted. It earns a warning if it would also be a state with a longer number.

/// Whether the last line has no end, and its last character is a digit.
///
/// A text of one line does not count. A program or a person has put that together, and seldom ends it.
pub(crate) fn stops_at_a_digit(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit()) && text.trim_start().contains(['\n', '\r'])
}

/// A warning, if the text could be the start of another for which `is_state` holds.
pub(crate) fn warning(text: &str, is_state: impl Fn(&str) -> bool) -> Option<&'static str> {
    // One digit is not always enough, since James packs several fields of two digits into his last number.
    let mut endings =
        (0..10).map(|digit| format!("{digit}")).chain((0..100).map(|pair| format!("{pair:02}")));
    let could_go_on = stops_at_a_digit(text) && endings.any(|ending| is_state(&format!("{text}{ending}\n")));
    could_go_on.then_some(
        "the saved state stops inside its last line, so its last number may be cut short; if it is whole, add a line end",
    )
}
