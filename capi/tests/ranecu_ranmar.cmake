# The stand-ins for RANECU and RANMAR, and Pythia's engine.
