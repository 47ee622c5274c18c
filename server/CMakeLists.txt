protean_library(server)
target_link_libraries(protean_server PUBLIC protean_operations PRIVATE -l:libboost_url.a -l:libcrypto.a)
protean_tests(server protean_server)

protean_embed(protean_server protean::server::ApiDescriptionFiles ${CMAKE_CURRENT_SOURCE_DIR}/api
              ${CMAKE_CURRENT_SOURCE_DIR}/api/openapi_base.json)
include(${PROJECT_SOURCE_DIR}/web/Bundle.cmake)
