# Finds Vulkan's headers, vk.xml, validusage.json and the Roadmap profiles, all of one version.
# Sets VULKAN_INCLUDE_DIR and VULKAN_REGISTRY_DIR.
set(VKVET_REGISTRY "" CACHE PATH "A prefix with include/vulkan and share/vulkan/registry")
set(pinned_header_version 363)

foreach(prefix IN ITEMS "${VKVET_REGISTRY}" "$ENV{VULKAN_SDK}" /usr/local /usr
                        "${PROJECT_SOURCE_DIR}/build/toolchain/usr")
  set(header "${prefix}/include/vulkan/vulkan_core.h")
  if(prefix AND EXISTS "${header}" AND EXISTS "${prefix}/share/vulkan/registry/validusage.json")
    file(STRINGS "${header}" line REGEX "^#define VK_HEADER_VERSION ")
    string(REGEX MATCH "[0-9]+" header_version "${line}")
    if(header_version GREATER_EQUAL pinned_header_version)
      set(VULKAN_INCLUDE_DIR "${prefix}/include")
      set(VULKAN_REGISTRY_DIR "${prefix}/share/vulkan/registry")
      return()
    endif()
  endif()
  if(prefix AND prefix STREQUAL VKVET_REGISTRY)
    message(FATAL_ERROR "${prefix} holds no Vulkan registry of version 1.4.${pinned_header_version} or newer")
  endif()
endforeach()

message(NOTICE "No Vulkan registry of version 1.4.${pinned_header_version} or newer is installed; fetching it")
include(FetchContent)
FetchContent_Declare(vulkan_headers
  GIT_REPOSITORY https://github.com/KhronosGroup/Vulkan-Headers.git
  GIT_TAG v1.4.${pinned_header_version}
  GIT_SHALLOW ON
  SOURCE_SUBDIR registry) # has no CMakeLists.txt, so nothing of the download is built
FetchContent_MakeAvailable(vulkan_headers)
set(VULKAN_INCLUDE_DIR "${vulkan_headers_SOURCE_DIR}/include")
set(VULKAN_REGISTRY_DIR "${vulkan_headers_SOURCE_DIR}/registry")
