# Saved states through the C interface.
