protean_library(operations)
target_link_libraries(protean_operations PUBLIC protean_versioning protean_engine protean_formats
                      PRIVATE -l:libcrypto.a)
protean_tests(operations protean_operations)

configure_file(version.cc.in version.cc @ONLY)
target_sources(protean_operations PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/version.cc)
