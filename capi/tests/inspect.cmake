# Saved states through the C interface.
program(inspect inspect.c VALGRIND LINK luxrand::luxrand)
