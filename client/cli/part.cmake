file(GLOB_RECURSE client_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/*.c")
add_executable(vkvet ${client_sources})
target_include_directories(vkvet PRIVATE client)
target_link_libraries(vkvet PRIVATE vkvet_core PkgConfig::curl)
