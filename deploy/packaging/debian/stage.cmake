# Run by CPack between installing and packing: where Debian's layout differs from a plain installation's.
set(root "${CPACK_TEMPORARY_DIRECTORY}")
configure_file("${CMAKE_CURRENT_LIST_DIR}/../vkvetd.default" "${root}/etc/default/vkvetd" COPYONLY NO_SOURCE_PERMISSIONS)
file(RENAME "${root}/usr/share/zsh/site-functions" "${root}/usr/share/zsh/vendor-completions")
file(GLOB pages "${root}/usr/share/man/man1/*.1")
execute_process(COMMAND gzip -9n ${pages} COMMAND_ERROR_IS_FATAL ANY)
