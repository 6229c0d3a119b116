# Programs that were built with a past release, on today's library.
#
# Such a program holds that release's inline code: the layout of each state, the number of each class, and the
# calls into the library. Today's headers would change along with the library and hide a break, so these
# clients are compiled against the release's own headers, which come from the repository's history.

find_package(Git REQUIRED)

# Unpacks capi/include and capi/replacements of a commit into `directory`.
function(unpack_release commit directory)
  file(MAKE_DIRECTORY ${directory})
  execute_process(
    COMMAND ${GIT_EXECUTABLE} archive --output ${directory}/sources.tar ${commit}:capi include replacements
    WORKING_DIRECTORY ${repository} RESULT_VARIABLE failed ERROR_VARIABLE reason)
  if(failed)
    message(FATAL_ERROR "The tests need the headers of commit ${commit}, which this checkout lacks. Use a "
      "clone with the whole history, or run `git fetch --unshallow` in a shallow one. Git said: ${reason}")
  endif()
  file(ARCHIVE_EXTRACT INPUT ${directory}/sources.tar DESTINATION ${directory})
endfunction()

# The test headers_<version>: the client <version>.cpp must print <version>.txt, as it did on that release.
function(check_release_headers version commit)
  set(release ${PROJECT_BINARY_DIR}/releases/${version})
  set(client ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${version})
  unpack_release(${commit} ${release})

  # A program may hold a replacement library too, from the static archive.
  add_executable(headers_${version} ${client}.cpp ${release}/replacements/james.c ${release}/replacements/luscher.c)
  target_compile_definitions(headers_${version} PRIVATE STATE_SIZE=104)
  target_include_directories(headers_${version} PRIVATE ${release}/include)
  # Naming the library by its file keeps today's headers off the include path.
  target_link_libraries(headers_${version} PRIVATE
    $<TARGET_FILE:luxrand::luxrand> host_clhep mock_root mock_pythia)
  set_target_properties(headers_${version} PROPERTIES BUILD_RPATH $<TARGET_FILE_DIR:luxrand::luxrand>)
  check(headers_${version} ${outputs} expected ${client}.txt $<TARGET_FILE:headers_${version}>)
endfunction()

check_release_headers(0.2.0 f1030d2882ba57dd801e2745feab449cd3036f3f)
