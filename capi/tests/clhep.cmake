# The stand-ins for CLHEP, Geant4 and ROOT, and the examples that are built twice.

program(live_clhep live_clhep.cpp VALGRIND LINK luxrand::luxrand host_clhep RUN ${states})

set(pairs standard clhep)
if(ROOT_PREFIX)
  list(APPEND pairs root)
  program(live_root live_root.cpp LINK luxrand::luxrand host_root)
endif()
foreach(example ${pairs})
  check(example_${example} ${outputs} same $<TARGET_FILE:${example}> $<TARGET_FILE:${example}_stock>)
endforeach()

if(TARGET geant4)
  check(example_geant4 ${outputs} geant4 $<TARGET_FILE:geant4> $<TARGET_FILE:geant4_stock>)
else()
  message(NOTICE "Geant4 11.2 or later was not found, so <luxrand/geant4.hpp> is not tested.")
endif()
