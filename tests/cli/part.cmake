add_dependencies(test_cli_check vkvet vkvetd)
add_dependencies(test_cli_commands vkvet vkvetd)
