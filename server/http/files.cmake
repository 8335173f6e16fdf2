# Embeds the schemas, and the editor_files of client/web/part.cmake.
set(schemas "${generated}/schema.json" "${schema}/openapi.json")
add_custom_command(
  OUTPUT "${generated}/embedded.c"
  COMMAND Python3::Interpreter -B "${schema}/embed.py" "${generated}/embedded.c" ${schemas} ${editor_files}
  DEPENDS "${schema}/embed.py" ${schemas} ${editor_files}
  COMMENT "Embedding the daemon's files")
target_sources(vkvetd PRIVATE "${generated}/embedded.c")
set_source_files_properties("${generated}/embedded.c" PROPERTIES COMPILE_OPTIONS "-g0;-Wno-overlength-strings")

include(GNUInstallDirs)
install(FILES ${schemas} DESTINATION "${CMAKE_INSTALL_DATADIR}/vkvet")
