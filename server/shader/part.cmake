target_link_libraries(vkvet_core PUBLIC spirv_tools)
target_compile_definitions(vkvet_core PUBLIC SPIRV_TOOLS_VERSION="${SPIRV_TOOLS_VERSION}")
set_property(SOURCE server/shader/child.c APPEND PROPERTY COMPILE_DEFINITIONS _GNU_SOURCE)
