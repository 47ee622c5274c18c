# Builds the web application into the server, and registers its tests.

find_program(PROTEAN_NODE node REQUIRED)
find_program(PROTEAN_NPM npm REQUIRED)
set(web_source ${CMAKE_CURRENT_LIST_DIR})
set(web_build ${CMAKE_CURRENT_BINARY_DIR}/web)
file(MAKE_DIRECTORY ${web_build})

# The packages go into the build folder, so that the source folder is only read.
set(web_manifests package.json package-lock.json .npmrc)
list(TRANSFORM web_manifests PREPEND ${web_source}/)
add_custom_command(
  OUTPUT ${web_build}/installed
  COMMAND ${CMAKE_COMMAND} -E copy ${web_manifests} ${web_build}
  COMMAND ${PROTEAN_NPM} ci --omit=dev --prefer-offline --loglevel=error
  COMMAND ${CMAKE_COMMAND} -E touch installed
  DEPENDS ${web_manifests}
  WORKING_DIRECTORY ${web_build}
  COMMENT "Installing the web application's packages"
  VERBATIM)

set(esbuild ${CMAKE_COMMAND} -E env NODE_PATH=${web_build}/node_modules
    ${web_build}/node_modules/.bin/esbuild --bundle --format=esm --log-level=warning)

file(GLOB_RECURSE web_inputs CONFIGURE_DEPENDS ${web_source}/src/*)
set(web_files index.html icon.svg main.js main.css editor.js inter-latin-wght-normal.woff2)
list(TRANSFORM web_files PREPEND ${web_build}/site/)
add_custom_command(
  OUTPUT ${web_files}
  COMMAND ${esbuild} src/main.tsx editor=src/editor/editor.ts src/index.html src/icon.svg
          --entry-names=[name] --external:/editor.js* --outdir=${web_build}/site --minify
          --target=es2022 --loader:.html=copy --loader:.svg=copy --loader:.woff2=file
          --asset-names=[name]
  DEPENDS ${web_build}/installed ${web_inputs} ${web_source}/tsconfig.json
  WORKING_DIRECTORY ${web_source}
  COMMENT "Bundling the web application"
  VERBATIM)
protean_embed(protean_server protean::server::WebFiles ${web_build}/site ${web_files})

# Each tests/*.test.ts drives Chromium against servers of its own.
file(GLOB web_test_inputs CONFIGURE_DEPENDS ${web_source}/tests/*.ts)
set(web_tests ${web_test_inputs})
list(FILTER web_tests INCLUDE REGEX "\\.test\\.ts$")
add_custom_command(
  OUTPUT ${web_build}/tests_built
  COMMAND ${esbuild} ${web_tests} --outdir=${web_build}/tests --platform=node --packages=external
          --sourcemap --define:SOURCE_FOLDER="${web_source}/src"
  COMMAND ${CMAKE_COMMAND} -E touch ${web_build}/tests_built
  DEPENDS ${web_build}/installed ${web_test_inputs}
  COMMENT "Bundling the web application's tests"
  VERBATIM)
add_custom_target(web_tests ALL DEPENDS ${web_build}/tests_built)
add_dependencies(web_tests protean_server)
foreach(test IN LISTS web_tests)
  get_filename_component(name ${test} NAME_WE)
  add_test(NAME web_${name}
           COMMAND ${PROTEAN_NODE} --enable-source-maps ${web_build}/tests/${name}.test.js)
  set_tests_properties(web_${name} PROPERTIES ENVIRONMENT PROTEAN=$<TARGET_FILE:protean>)
endforeach()
