add_executable(bench_parse_only "${CMAKE_CURRENT_LIST_DIR}/parse_only.c")
target_link_libraries(bench_parse_only PRIVATE PkgConfig::microhttpd PkgConfig::jansson)
add_executable(bench_scaling "${CMAKE_CURRENT_LIST_DIR}/scaling.c")
target_link_libraries(bench_scaling PRIVATE test_support)
set_target_properties(bench_parse_only bench_scaling PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

# Peak memory does not depend on the machine's load, so a smaller run is a test. A sanitizer's own memory would hide it.
add_test(NAME test_bench_memory
         COMMAND "${Python3_EXECUTABLE}" "${CMAKE_CURRENT_LIST_DIR}/memory.py" "${PROJECT_BINARY_DIR}" --megabytes 16)
if(VKVET_SANITIZE)
  set_tests_properties(test_bench_memory PROPERTIES DISABLED TRUE)
endif()
