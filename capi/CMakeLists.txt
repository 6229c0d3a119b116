cmake_minimum_required(VERSION 3.19)

file(STRINGS ../Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(luxrand VERSION ${version} LANGUAGES C)

if(WIN32)
  message(FATAL_ERROR "The C library needs a Unix-like system.")
endif()
if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(APPLE)
  list(APPEND CMAKE_INSTALL_RPATH @loader_path)
else()
  list(APPEND CMAKE_INSTALL_RPATH $ORIGIN)
endif()

include(GNUInstallDirs)
include(cmake/RustCore.cmake)

# Adds and installs a library, both shared and static. Its targets are named as in docs/c.md.
function(add_library_pair name)
  add_library(${name} SHARED ${ARGN})
  add_library(${name}_static STATIC ${ARGN})
  set_target_properties(${name} PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
  set_target_properties(${name}_static PROPERTIES OUTPUT_NAME ${name})
  foreach(target ${name} ${name}_static)
    string(REGEX REPLACE "^luxrand_" "" short ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${short})
    add_library(luxrand::${short} ALIAS ${target})
    install(TARGETS ${target} EXPORT luxrand)
  endforeach()
endfunction()

# libluxrand

add_library_pair(luxrand gsl/state.c gsl/types.c)
foreach(target luxrand luxrand_static)
  link_rust_core(${target})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
export_only(luxrand "luxrand_*")
install(DIRECTORY include/ TYPE INCLUDE)

# A Fortran compiler that CMake found by itself would be the build machine's.
if(for_another_platform AND NOT DEFINED CMAKE_Fortran_COMPILER AND NOT DEFINED ENV{FC})
  set(CMAKE_Fortran_COMPILER NOTFOUND)
endif()

include(cmake/Preload.cmake)
include(cmake/Replacements.cmake)

# A .mod file suits only the compiler that wrote it, so the Fortran module is installed as source.

install(FILES fortran/luxrand.f90 TYPE INCLUDE)

# pkg-config and find_package. Both find the prefix from their own place, so the tree can be moved.

file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH pc_libdir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
string(REGEX REPLACE "/$" "" pc_to_prefix ${pc_to_prefix})
list(TRANSFORM CMAKE_DL_LIBS PREPEND -l OUTPUT_VARIABLE pc_dl)
configure_file(cmake/luxrand.pc.in luxrand.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/luxrand.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

include(CMakePackageConfigHelpers)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/luxrand)
configure_package_config_file(cmake/luxrand-config.cmake.in luxrand-config.cmake
  INSTALL_DESTINATION ${package} PATH_VARS CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(luxrand-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/luxrand-config.cmake ${PROJECT_BINARY_DIR}/luxrand-config-version.cmake
  DESTINATION ${package})
install(EXPORT luxrand NAMESPACE luxrand:: FILE luxrand-targets.cmake DESTINATION ${package})

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  include(cmake/Archive.cmake)
endif()
