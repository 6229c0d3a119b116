# The target `package` makes a binary archive, for machines that have no Rust. It holds all that is installed, and
# also the command, the manual and the licences.

configure_file(cmake/archive-extras.cmake.in archive-extras.cmake @ONLY)
set(CPACK_INSTALL_SCRIPTS ${PROJECT_BINARY_DIR}/archive-extras.cmake)
set(CPACK_GENERATOR TGZ)
set(CPACK_SOURCE_GENERATOR "")
set(processor ${CMAKE_SYSTEM_PROCESSOR})
if(rust_target)
  string(REGEX MATCH "^[^-]+" processor ${rust_target})
endif()
string(TOLOWER ${CMAKE_SYSTEM_NAME}-${processor} CPACK_SYSTEM_NAME)
include(CPack)
