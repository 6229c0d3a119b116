# The link-time replacements.

program(luscher luscher.c VALGRIND LINK luxrand::luscher DEFINE STATE_SIZE=104 RUN ${states})
program(luscher105 luscher.c LINK luxrand::luscher105_static DEFINE STATE_SIZE=105 RUN ${states})
program(openqcd luscher.c VALGRIND LINK luxrand::openqcd RUN ${states})
check(luscher_refusal test_luscher bad-level)
set_tests_properties(luscher_refusal PROPERTIES PASS_REGULAR_EXPRESSION "luxrand: rlxd_init: .*3")
