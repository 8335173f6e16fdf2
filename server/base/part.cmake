pkg_check_modules(zlib REQUIRED IMPORTED_TARGET zlib)
target_link_libraries(vkvet_core PUBLIC PkgConfig::zlib)
