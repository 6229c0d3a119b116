# The stand-ins for CLHEP, Geant4 and ROOT, and the examples that are built twice.

# A test whose headers must not warn under -Wshadow either.
function(stand_in_program name)
  program(${name} ${ARGN})
  target_compile_options(test_${name} PRIVATE -Wshadow)
endfunction()

# The target mock_<host>, whose headers have the host's names and all lead to mocks/<host>.hpp.
function(mock host)
  set(directory ${PROJECT_BINARY_DIR}/mocks/${host})
  foreach(header ${ARGN})
    file(CONFIGURE OUTPUT ${directory}/${header} CONTENT "#include \"${PROJECT_SOURCE_DIR}/mocks/${host}.hpp\"\n")
  endforeach()
  add_library(mock_${host} INTERFACE)
  target_include_directories(mock_${host} INTERFACE ${directory})
endfunction()

# A target for the CLHEP that is installed under `prefix`.
function(installed_clhep target prefix)
  add_library(${target} INTERFACE)
  target_include_directories(${target} SYSTEM INTERFACE ${prefix}/include)
  target_link_libraries(${target} INTERFACE ${prefix}/lib/libCLHEP.so)
endfunction()

stand_in_program(live_clhep live_clhep.cpp VALGRIND LINK luxrand::luxrand host_clhep RUN ${states})
stand_in_program(clhep_seeds clhep_seeds.cpp LINK luxrand::luxrand host_clhep)
set_target_properties(test_clhep_seeds PROPERTIES CXX_STANDARD 11)

set(bench_host host_clhep)
if(MODERN_CLHEP_PREFIX)
  set(bench_host host_modern_clhep)
  installed_clhep(host_modern_clhep ${MODERN_CLHEP_PREFIX})
  stand_in_program(live_modern_clhep live_clhep.cpp LINK luxrand::luxrand host_modern_clhep RUN ${states})
  stand_in_program(modern_clhep_seeds clhep_seeds.cpp LINK luxrand::luxrand host_modern_clhep)
  stand_in_program(unknown_clhep unknown_clhep.cpp LINK luxrand::luxrand host_modern_clhep)
endif()

# Releases whose numbers differ from the newest's, which the stand-ins must follow.
foreach(prefix ${OLDER_CLHEP_PREFIXES})
  get_filename_component(release ${prefix} NAME)
  installed_clhep(host_${release} ${prefix})
  stand_in_program(live_${release} live_clhep.cpp LINK luxrand::luxrand host_${release} RUN ${states})
endforeach()

mock(geant4 G4SubEvtRunManager.hh G4TaskRunManager.hh G4UserSubEvtThreadInitialization.hh
  G4UserTaskThreadInitialization.hh G4WorkerRunManager.hh)
stand_in_program(geant4_workers geant4_workers.cpp LINK luxrand::luxrand mock_geant4 host_clhep)

mock(root TError.h TMemFile.h TRandom.h TRandom1.h)
stand_in_program(root_classes root_classes.cpp LINK luxrand::luxrand mock_root)

# The benchmarks are built so that they keep compiling. Timings are no test.
add_executable(bench_clhep ../benches/clhep.cpp)
target_link_libraries(bench_clhep PRIVATE luxrand::luxrand ${bench_host})

set(pairs standard clhep)
if(ROOT_PREFIX)
  list(APPEND pairs root)
  stand_in_program(live_root live_root.cpp LINK luxrand::luxrand host_root)
  stand_in_program(real_root_classes root_classes.cpp LINK luxrand::luxrand host_root RIO)
  add_executable(bench_root ../benches/root.cpp)
  target_link_libraries(bench_root PRIVATE luxrand::luxrand host_root)
endif()
foreach(example ${pairs})
  check(example_${example} ${outputs} same $<TARGET_FILE:${example}> $<TARGET_FILE:${example}_stock>)
endforeach()

if(TARGET geant4)
  check(example_geant4 ${outputs} geant4 $<TARGET_FILE:geant4> $<TARGET_FILE:geant4_stock>)
else()
  message(NOTICE "Geant4 11.2 or later was not found, so <luxrand/geant4.hpp> is tested on mocks only.")
endif()
