pkg_check_modules(zlib REQUIRED IMPORTED_TARGET zlib)
target_link_libraries(vkvet_core PUBLIC PkgConfig::zlib)
set_property(SOURCE server/base/processors.c APPEND PROPERTY COMPILE_DEFINITIONS _GNU_SOURCE)
