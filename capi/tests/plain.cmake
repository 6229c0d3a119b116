# The plain states, and the stand-ins for the standard engines.
