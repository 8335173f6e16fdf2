# SPIRV-Tools is a static C++ library with a C interface.
pkg_check_modules(spirv_tools REQUIRED SPIRV-Tools>=2023.1)
find_library(SPIRV_TOOLS_LIBRARY SPIRV-Tools HINTS ${spirv_tools_LIBRARY_DIRS} REQUIRED)
target_include_directories(vkvet_core SYSTEM PUBLIC "${SPIRV_INCLUDE_DIR}" ${spirv_tools_INCLUDE_DIRS})
target_link_libraries(vkvet_core PUBLIC "${SPIRV_TOOLS_LIBRARY}" stdc++ m)

file(STRINGS "${spirv_tools_INCLUDEDIR}/spirv-tools/libspirv.h" offset_option REGEX "SetAllowOffsetTextureOperand")
if(offset_option)
  set_property(SOURCE server/shader/examination.c APPEND PROPERTY COMPILE_DEFINITIONS HAS_OFFSET_OPTION)
endif()
set_property(SOURCE server/shader/child.c APPEND PROPERTY COMPILE_DEFINITIONS _GNU_SOURCE)
