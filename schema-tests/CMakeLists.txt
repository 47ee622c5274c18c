add_subdirectory(front_ends)
if(NOT PROTEAN_TESTS)
  return()
endif()

protean_tests(schema protean_server rapidcheck)
target_sources(schema_test PRIVATE naive_history.cc random_fleet.cc seeding.cc)

# Each scenario, and each page with examples, is a test of its own.
file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} scenarios/*.case messages/*.md
     ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/README.md)
foreach(page IN LISTS pages)
  file(STRINGS ${PROJECT_SOURCE_DIR}/${page} commands REGEX "^\\$ " LIMIT_COUNT 1)
  if(commands)
    add_test(NAME ${page} COMMAND ${PROJECT_SOURCE_DIR}/tools/run-scenarios
             $<TARGET_FILE:protean> ${page}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endif()
endforeach()
add_subdirectory(storage)
