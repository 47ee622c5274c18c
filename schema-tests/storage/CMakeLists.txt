find_program(PROTEAN_PYTHON python3 HINTS /usr/bin REQUIRED)
set(modules ${PROJECT_SOURCE_DIR}/schema-tests/front_ends:${PROJECT_SOURCE_DIR}/tools/benchmarks)
foreach(name durability_test sites_test)
  add_test(NAME ${name} COMMAND ${PROTEAN_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}.py)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
                       "PROTEAN=$<TARGET_FILE:protean>;PYTHONPATH=${modules}")
endforeach()

file(GLOB formats CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/schema-tests/formats/*.case)
add_test(NAME stored_formats
         COMMAND ${PROJECT_SOURCE_DIR}/tools/run-scenarios $<TARGET_FILE:protean> ${formats})
