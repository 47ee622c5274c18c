# What `cmake --install` installs and `cpack` packs: the program and the library.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/protean)

# Installs what the program prints when given the arguments that follow.
function(protean_install_output destination name)
  set(file ${PROJECT_BINARY_DIR}/generated/${name})
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:protean>\" ${ARGN}
                OUTPUT_FILE \"${file}\" COMMAND_ERROR_IS_FATAL ANY)" COMPONENT program)
  install(FILES ${file} DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/${destination} COMPONENT program)
endfunction()

install(TARGETS protean COMPONENT program)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated)
protean_install_output(man/man1 protean.1 manual man)
protean_install_output(bash-completion/completions protean completion bash)
protean_install_output(zsh/vendor-completions _protean completion zsh)
install(DIRECTORY docs examples DESTINATION ${doc_folder} COMPONENT program)
install(FILES README.md tools/packaging/protean.service DESTINATION ${doc_folder} COMPONENT program)
install(FILES LICENSE DESTINATION ${doc_folder} RENAME copyright COMPONENT program)

# The program contains these libraries, so their terms go with it.
foreach(package libabsl-dev libboost1.81-dev libbz2-dev libcadical-dev libcapnp-dev libcli11-dev
        libexpat1-dev liblz4-dev librocksdb-dev libsnappy-dev libssl-dev libutf8proc-dev
        libzstd-dev nlohmann-json3-dev zlib1g-dev)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION ${doc_folder}/licenses
          RENAME ${package} OPTIONAL COMPONENT program)
endforeach()
foreach(package preact @fontsource-variable/inter)
  get_filename_component(name ${package} NAME)
  install(FILES ${PROJECT_BINARY_DIR}/server/web/node_modules/${package}/LICENSE
          DESTINATION ${doc_folder}/licenses RENAME ${name} COMPONENT program)
endforeach()

add_library(protean_all INTERFACE)
add_library(Protean::Protean ALIAS protean_all)
set_target_properties(protean_all PROPERTIES EXPORT_NAME Protean)
target_link_libraries(protean_all INTERFACE protean_operations)
target_compile_features(protean_all INTERFACE cxx_std_20)

# Only for lint and editors: tools/packaging/test builds it against an installed copy.
add_executable(choices EXCLUDE_FROM_ALL examples/library/choices.cc)
target_link_libraries(choices PRIVATE Protean::Protean)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Protean)
install(TARGETS protean_all protean_absl protean_model protean_repo protean_engine protean_formats
        protean_versioning protean_operations EXPORT ProteanTargets
        ARCHIVE COMPONENT library INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/protean)
install(CODE "set(source \"${PROJECT_SOURCE_DIR}\")
              set(staging \"${PROJECT_BINARY_DIR}/generated/headers\")
              set(headers \"${CMAKE_INSTALL_INCLUDEDIR}/protean\")
              cmake_path(ABSOLUTE_PATH headers BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
              include(\"${PROJECT_SOURCE_DIR}/cmake/InstallHeaders.cmake\")" COMPONENT library)
install(EXPORT ProteanTargets NAMESPACE Protean:: DESTINATION ${package_folder} COMPONENT library)
write_basic_package_version_file(ProteanConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES cmake/ProteanConfig.cmake ${PROJECT_BINARY_DIR}/ProteanConfigVersion.cmake
        DESTINATION ${package_folder} COMPONENT library)
install(FILES LICENSE DESTINATION ${doc_folder}-dev RENAME copyright COMPONENT library)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Protean authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "versioned product-data repository for configurable products")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE zstd)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME protean)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "The command line, the web application and the HTTP API.")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# These are loaded on demand, which dpkg-shlibdeps cannot see. tools/packaging/test checks the list.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS "libpq5, libssl3, libxlsxwriter4, libz3-4, libzip4")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS ca-certificates)

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME protean-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The static C++ library, its headers and its CMake package.")
string(JOIN ", " CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS "protean (= ${PROJECT_VERSION})" libabsl-dev
       libbz2-dev libcadical-dev libcapnp-dev libexpat1-dev liblz4-dev librocksdb-dev libsnappy-dev
       libssl-dev libutf8proc-dev libzstd-dev zlib1g-dev)
include(CPack)
