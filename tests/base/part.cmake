# These tests stand between the library and the calls whose failure no real disk gives on demand.
target_link_options(test_base_files PRIVATE LINKER:--wrap=readdir)
target_link_options(test_base_saving PRIVATE LINKER:--wrap=write,--wrap=fsync)
add_dependencies(test_base_processors vkvetd)
target_compile_definitions(test_base_processors PRIVATE _GNU_SOURCE)
