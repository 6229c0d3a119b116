//! What the link-time replacements call.
