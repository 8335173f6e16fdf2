# This test's own table of rules is linked in place of the library's.
set(lapsed_rules "${CMAKE_CURRENT_BINARY_DIR}/registry/rules.c")
add_custom_command(OUTPUT "${lapsed_rules}"
  COMMAND "${CMAKE_COMMAND}" -E env "PYTHONPATH=${PROJECT_SOURCE_DIR}/schema" "${Python3_EXECUTABLE}" -B
          "${CMAKE_CURRENT_LIST_DIR}/advance.py" --table "${VULKAN_REGISTRY_DIR}" "${lapsed_rules}"
  DEPENDS "${CMAKE_CURRENT_LIST_DIR}/advance.py" "${PROJECT_BINARY_DIR}/generated/index.json")
set_source_files_properties("${lapsed_rules}" PROPERTIES COMPILE_OPTIONS "${table_options}")
target_sources(test_registry_lapsed_rules PRIVATE "${lapsed_rules}")
