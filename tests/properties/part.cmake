add_library(mutants OBJECT "${CMAKE_CURRENT_LIST_DIR}/mutants.c")
target_link_libraries(mutants PUBLIC fuzzing)
target_link_libraries(test_properties_targets PRIVATE mutants)
target_link_libraries(test_properties_invariants PRIVATE mutants)
