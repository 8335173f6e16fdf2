# One reader: neither program may link against jansson's parser, though both use its values.
add_test(NAME test_decode_one_reader COMMAND "${CMAKE_NM}" -u $<TARGET_FILE:vkvet> $<TARGET_FILE:vkvetd>)
set_tests_properties(test_decode_one_reader PROPERTIES PASS_REGULAR_EXPRESSION json_object_get
                                                       FAIL_REGULAR_EXPRESSION json_load)
