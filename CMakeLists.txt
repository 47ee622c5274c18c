cmake_minimum_required(VERSION 3.25)

# Clang builds this project about a third faster than GCC. Set CXX to choose another compiler.
find_program(PROTEAN_CLANG clang++)
if(PROTEAN_CLANG AND NOT CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  set(CMAKE_CXX_COMPILER ${PROTEAN_CLANG})
endif()

# Cap'n Proto's package looks for libatomic with the C compiler.
project(Protean VERSION 0.1.0 LANGUAGES C CXX)

option(PROTEAN_TESTS "Build the tests" ON)
option(PROTEAN_PRECOMPILE "Precompile the common library headers" ON)
option(PROTEAN_BATCH "Compile the files of a folder together, which is twice as fast" ON)
option(PROTEAN_WERROR "Treat warnings as errors" OFF)
option(PROTEAN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(cmake/Toolchain.cmake)
include(cmake/Targets.cmake)
include(cmake/Embed.cmake)

foreach(folder model repo engine formats versioning operations server cli schema-tests tools)
  add_subdirectory(${folder})
endforeach()

include(cmake/Install.cmake)
