file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND ${PROTEAN_PYTHON} -B ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT PROTEAN=$<TARGET_FILE:protean>)
endforeach()

add_test(NAME reference
         COMMAND ${PROJECT_SOURCE_DIR}/tools/update-reference --check $<TARGET_FILE:protean>)
if(NOT PROTEAN_SANITIZE)
  add_test(NAME packages COMMAND ${PROJECT_SOURCE_DIR}/tools/packaging/test ${PROJECT_BINARY_DIR})
endif()
