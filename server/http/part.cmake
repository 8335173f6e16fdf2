file(GLOB daemon_sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_LIST_DIR}/*.c")
add_executable(vkvetd ${daemon_sources})
target_link_libraries(vkvetd PRIVATE vkvet_core PkgConfig::microhttpd)
include("${CMAKE_CURRENT_LIST_DIR}/files.cmake")
