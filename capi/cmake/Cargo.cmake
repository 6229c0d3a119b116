# Has cargo build for the platform that the C compiler builds for. It sets `cargo_build` to the command, `cargo_output`
# to the folder of its products, `for_another_platform`, and `rust_target`, which is empty if cargo is given none.

find_program(LUXRAND_CARGO cargo PATHS $ENV{HOME}/.cargo/bin REQUIRED)
set(LUXRAND_CARGO_TARGET_DIR ${PROJECT_BINARY_DIR}/cargo CACHE PATH "Where cargo builds")
set(LUXRAND_CARGO_TARGET "$ENV{CARGO_BUILD_TARGET}" CACHE STRING "Rust's target; if empty, that of the C compiler")

# The architecture that a target's name begins with. Compilers spell some of them in several ways.
function(architecture_of triple result)
  string(REGEX MATCH "^[^-]+" name "${triple}")
  string(REGEX REPLACE "^arm64$" aarch64 name "${name}")
  string(REGEX REPLACE "^arm.*" arm name "${name}")
  string(REGEX REPLACE "^i.86$" i686 name "${name}")
  string(REGEX REPLACE "^ppc" powerpc name "${name}")
  string(REGEX REPLACE "^riscv64$" riscv64gc name "${name}")
  set(${result} ${name} PARENT_SCOPE)
endfunction()

# The C compiler's name for its target. A compiler that does not tell is taken to build for CMake's processor.
function(c_target result)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -dumpmachine OUTPUT_VARIABLE triple OUTPUT_STRIP_TRAILING_WHITESPACE
    ERROR_QUIET)
  if(APPLE AND CMAKE_OSX_ARCHITECTURES)
    set(triple "${CMAKE_OSX_ARCHITECTURES}")
  elseif(CMAKE_C_COMPILER_TARGET)
    set(triple ${CMAKE_C_COMPILER_TARGET})
  elseif(NOT triple MATCHES "^[A-Za-z0-9_]+-")
    set(triple ${CMAKE_SYSTEM_PROCESSOR})
  endif()
  # The flag -m32 does not show in that name.
  if(CMAKE_SIZEOF_VOID_P EQUAL 4)
    string(REGEX REPLACE "^x86_64" i686 triple "${triple}")
  endif()
  set(${result} "${triple}" PARENT_SCOPE)
endfunction()

c_target(c_triple)
if(c_triple MATCHES ";")
  message(FATAL_ERROR "Luxrand is built for one architecture at a time, but these are asked for: ${c_triple}")
endif()
architecture_of("${c_triple}" c_architecture)

execute_process(COMMAND ${LUXRAND_CARGO} -vV OUTPUT_VARIABLE cargo_version COMMAND_ERROR_IS_FATAL ANY)
string(REGEX REPLACE ".*host: ([^\n]+).*" "\\1" cargo_host "${cargo_version}")
architecture_of("${cargo_host}" cargo_architecture)

# CMAKE_CROSSCOMPILING does not tell this, since it is false when only CC names a cross compiler.
set(for_another_platform TRUE)
if(c_architecture STREQUAL cargo_architecture AND CMAKE_SYSTEM_NAME STREQUAL CMAKE_HOST_SYSTEM_NAME)
  set(for_another_platform FALSE)
endif()

if(LUXRAND_CARGO_TARGET OR NOT for_another_platform)
  set(rust_target ${LUXRAND_CARGO_TARGET})
elseif(CMAKE_SYSTEM_NAME STREQUAL Darwin)
  set(rust_target ${c_architecture}-apple-darwin)
elseif(c_triple MATCHES "-linux(-gnu)?$" AND NOT c_architecture STREQUAL arm)
  set(rust_target ${c_architecture}-unknown-linux-gnu)
else()
  message(FATAL_ERROR "The C compiler builds for ${c_triple}. Give Rust's name for that as -DLUXRAND_CARGO_TARGET=NAME; "
    "`rustc --print target-list` lists the names.")
endif()

set(cargo_build ${LUXRAND_CARGO} build --release --locked --target-dir ${LUXRAND_CARGO_TARGET_DIR})
set(cargo_output ${LUXRAND_CARGO_TARGET_DIR}/release)
if(rust_target)
  message(STATUS "Cargo builds for ${rust_target}")
  list(APPEND cargo_build --target ${rust_target})
  set(cargo_output ${LUXRAND_CARGO_TARGET_DIR}/${rust_target}/release)

  # CMake's compiler also assembles asm/ and links the command, unless the environment names another.
  string(MAKE_C_IDENTIFIER ${rust_target} lower)
  string(TOUPPER ${lower} upper)
  set(compilers)
  foreach(variable CC_${lower} CARGO_TARGET_${upper}_LINKER)
    if(NOT DEFINED ENV{${variable}})
      list(APPEND compilers ${variable}=${CMAKE_C_COMPILER})
    endif()
  endforeach()
  list(PREPEND cargo_build ${CMAKE_COMMAND} -E env ${compilers})
endif()
