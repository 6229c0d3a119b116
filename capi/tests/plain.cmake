# The plain states, and the stand-ins for the standard engines.

program(plain plain.c VALGRIND LINK luxrand::luxrand pthread)
program(live_std live_std.cpp LINK luxrand::luxrand)
program(lattice_sites lattice_sites.cpp LINK luxrand::luxrand)

add_executable(bench_standard ../benches/standard.cpp)
target_link_libraries(bench_standard PRIVATE luxrand::luxrand)

target_compile_options(test_live_std PRIVATE -Wshadow)
target_compile_options(test_lattice_sites PRIVATE -O2)
