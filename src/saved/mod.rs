//! Saved states as users hold them: in logs, on one line, or as raw integers.
