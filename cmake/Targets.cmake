# How a folder becomes a library and a test program.

find_package(Threads REQUIRED)
# Debian's own Python, since another on the path would lack its packages.
find_program(PROTEAN_PYTHON python3 HINTS /usr/bin REQUIRED)

# Debian's abseil package exports some thirty shared libraries, and loading them would cost every
# command milliseconds, so the archives are linked instead. GNU ld needs users before what they use.
set(protean_absl_archives
    status statusor cord cord_internal cordz_info cordz_functions cordz_handle exponential_biased
    raw_hash_set hashtablez_sampler hash city low_level_hash str_format_internal synchronization
    graphcycles_internal stacktrace symbolize debugging_internal demangle_internal malloc_internal
    time time_zone civil_time strings strings_internal int128 strerror throw_delegate
    bad_optional_access bad_variant_access base spinlock_wait raw_logging_internal log_severity)
list(TRANSFORM protean_absl_archives REPLACE "(.+)" "-l:libabsl_\\1.a")
add_library(protean_absl INTERFACE)
set_target_properties(protean_absl PROPERTIES EXPORT_NAME absl)
target_link_libraries(protean_absl INTERFACE ${protean_absl_archives} Threads::Threads)

if(PROTEAN_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
endif()

# Compiles `target` with the precompiled headers of its `kind`, source or test. The first target of
# a kind builds them, so all targets of that kind need the same compiler flags.
function(protean_precompile target kind)
  if(NOT PROTEAN_PRECOMPILE)
    return()
  endif()
  get_property(first GLOBAL PROPERTY protean_first_${kind})
  if(first)
    target_precompile_headers(${target} REUSE_FROM ${first})
  else()
    set_property(GLOBAL PROPERTY protean_first_${kind} ${target})
    target_precompile_headers(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.h ${ARGN})
  endif()
endfunction()

# Replaces the files in the list named `variable` by generated ones that each include a batch of
# them; see tools/batch-sources. Any edit may regroup them, so each one makes CMake run again.
function(protean_batch variable)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${${variable}})
  execute_process(COMMAND ${PROTEAN_PYTHON} -S ${PROJECT_SOURCE_DIR}/tools/batch-sources ${${variable}}
                  OUTPUT_VARIABLE lines OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\n" ";" lines "${lines}")
  set(compiled)
  foreach(line IN LISTS lines)
    if(line MATCHES "\\|")
      string(REPLACE "${PROJECT_SOURCE_DIR}/" "" line "${line}")
      string(REGEX MATCH "^[^.]+" first "${line}")
      string(REPLACE "|" "\"\n#include \"" includes "#include \"${line}\"\n")
      set(line ${PROJECT_BINARY_DIR}/batches/${first}_batch.cc)
      file(CONFIGURE OUTPUT ${line} CONTENT "${includes}")
    endif()
    list(APPEND compiled ${line})
  endforeach()
  set(${variable} ${compiled} PARENT_SCOPE)
endfunction()

# Makes the library protean_<name> from every .cc file under this folder but tests and main.cc.
function(protean_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cc)
  list(FILTER sources EXCLUDE REGEX "(_test|/main)\\.cc$")
  if(PROTEAN_BATCH)
    protean_batch(sources)
  endif()
  add_library(protean_${name} STATIC ${sources})
  target_include_directories(protean_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  set_target_properties(protean_${name} PROPERTIES EXPORT_NAME ${name})
  protean_precompile(protean_${name} source)
endfunction()

# Makes the program <name>_test from every *_test.cc under this folder, linked with the libraries
# that follow. Test code is not optimised, which halves its compile time.
function(protean_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cc)
  if(NOT PROTEAN_TESTS OR NOT sources)
    return()
  endif()
  add_executable(${name}_test ${sources})
  target_compile_options(${name}_test PRIVATE -O0)
  protean_precompile(${name}_test test <gmock/gmock.h> <gtest/gtest.h>)
  target_link_libraries(${name}_test PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  # Tests run in the source folder, so that they find examples and fixtures by relative paths.
  add_test(NAME ${name} COMMAND ${name}_test WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "PROTEAN=${PROJECT_BINARY_DIR}/protean")
endfunction()
