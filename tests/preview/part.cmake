# The reference renderer, which only the comparison test and the benchmark link.
find_library(VULKAN_LOADER NAMES vulkan libvulkan.so.1 REQUIRED)
set(lavapipe_dir "${CMAKE_CURRENT_LIST_DIR}/lavapipe")
set(shader_dir "${CMAKE_CURRENT_BINARY_DIR}/lavapipe")
set(shader_headers "")
function(compile_shader name source)
  add_custom_command(OUTPUT "${shader_dir}/${name}.h"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${shader_dir}"
    COMMAND "${VKVET_GLSLANG}" --quiet -V ${ARGN} --vn ${name} -o "${shader_dir}/${name}.h" "${lavapipe_dir}/${source}"
    DEPENDS "${lavapipe_dir}/${source}")
  set(shader_headers ${shader_headers} "${shader_dir}/${name}.h" PARENT_SCOPE)
endfunction()
compile_shader(color_vert color.vert)
compile_shader(color_frag color.frag)
compile_shader(sample_frag color.frag -DAT_SAMPLE)
compile_shader(samples_comp samples.comp)
add_library(lavapipe STATIC "${lavapipe_dir}/device.c" "${lavapipe_dir}/frame.c" ${shader_headers})
target_include_directories(lavapipe PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(lavapipe SYSTEM PRIVATE "${shader_dir}")
target_link_libraries(lavapipe PUBLIC vkvet_core "${VULKAN_LOADER}")
target_link_libraries(test_preview_lavapipe PRIVATE lavapipe)

add_executable(bench_preview "${CMAKE_CURRENT_SOURCE_DIR}/bench/preview.c")
target_link_libraries(bench_preview PRIVATE lavapipe)
add_executable(bench_preview_request "${CMAKE_CURRENT_SOURCE_DIR}/bench/preview_request.c")
target_link_libraries(bench_preview_request PRIVATE test_support)
set_target_properties(bench_preview bench_preview_request PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
