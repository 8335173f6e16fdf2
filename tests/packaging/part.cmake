add_test(NAME test_packaging_deployment
         COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_LIST_DIR}/test_deployment.py" "$<TARGET_FILE:vkvetd>")
