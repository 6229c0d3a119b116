# The stand-ins for CLHEP's RANECU and RANMAR, and the engine for Pythia 8. This builds on clhep.cmake.

stand_in_program(live_ranecu_ranmar live_ranecu_ranmar.cpp VALGRIND LINK luxrand::luxrand host_clhep RUN ${states})
if(MODERN_CLHEP_PREFIX)
  stand_in_program(live_modern_ranecu_ranmar live_ranecu_ranmar.cpp
    LINK luxrand::luxrand host_modern_clhep RUN ${states})
endif()

mock(pythia Pythia8/Basics.h)
stand_in_program(pythia pythia.cpp LINK luxrand::luxrand mock_pythia RUN ${states})
set_target_properties(test_pythia PROPERTIES CXX_STANDARD 11)
stand_in_program(pythia_8_307 pythia.cpp LINK luxrand::luxrand mock_pythia DEFINE PYTHIA_8_307 RUN ${states})
