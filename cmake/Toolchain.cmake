# Language level, warnings, and the tools that keep a two-core build short.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# No file of the program may have less: the linker keeps the first copy of a template that it meets,
# so one unoptimised file slows down every use of std::string.
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# Aggregates are filled by name with the rest left at their defaults, which GCC 12 warns of. Its
# flow-based warnings misfire inside std::variant, std::optional and std::string at -O2.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options(-Wno-maybe-uninitialized -Wno-restrict)
else()
  # Without its timestamp, a precompiled header can be cached.
  add_compile_options("SHELL:-Xclang -fno-pch-timestamp")
endif()
if(PROTEAN_WERROR)
  add_compile_options(-Werror)
endif()
if(PROTEAN_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O0 -g1 -DNDEBUG")
  # Unoptimised, every call that should be inlined is instrumented too, and a fuzzer crawls.
  if(PROTEAN_FUZZ)
    set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -DNDEBUG")
  endif()
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

find_program(PROTEAN_CCACHE ccache)
if(PROTEAN_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
      CCACHE_SLOPPINESS=pch_defines,time_macros ${PROTEAN_CCACHE})
endif()
find_program(PROTEAN_MOLD mold)
if(PROTEAN_MOLD)
  add_link_options(-fuse-ld=mold)
endif()
