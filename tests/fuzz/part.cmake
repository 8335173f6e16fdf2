# The targets with their seeds, mutators and checks, which libFuzzer and the property tests both drive.
file(GLOB fuzzing_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/*/*.c")
add_library(fuzzing STATIC ${fuzzing_sources})
target_link_libraries(fuzzing PUBLIC test_support)

# Compiled in every build, so that it cannot rot; linked only where libFuzzer is.
add_library(fuzzer_entry OBJECT "${CMAKE_CURRENT_LIST_DIR}/fuzzer.c")
target_link_libraries(fuzzer_entry PUBLIC fuzzing)

if(VKVET_SANITIZE MATCHES "fuzzer-no-link")
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fuzzer_entry)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  # Only the product's coverage should steer. The mutators know the values, so tracing comparisons would only cost.
  foreach(harness IN ITEMS fuzzing fuzzer_entry test_support)
    target_compile_options(${harness} PRIVATE -fno-sanitize=fuzzer-no-link)
  endforeach()
  target_compile_options(vkvet_core PRIVATE -fno-sanitize-coverage=trace-cmp)
endif()
