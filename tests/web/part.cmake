# Each test_NAME.ts here and in ../schema is a test for Node.js. They use the editor's packages.
if(VKVET_EDITOR)
  file(GLOB scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" web/test_*.ts schema/test_*.ts)
  foreach(script IN LISTS scripts)
    string(REGEX REPLACE "(.*)/test_(.*)\\.ts" "test_\\1_\\2" name "${script}")
    add_test(NAME ${name} COMMAND "${NODE}" "${web}/run-test.js" "${CMAKE_CURRENT_SOURCE_DIR}/${script}" "${PROJECT_BINARY_DIR}")
    set_tests_properties(${name} PROPERTIES TIMEOUT 300)
  endforeach()
endif()
