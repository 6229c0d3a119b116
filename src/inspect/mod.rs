//! What a file of saved states holds.
