/* Points, lines, triangles or patches. */
#pragma once

#include "registry/types.h"

typedef enum TopologyClass { CLASS_UNKNOWN, CLASS_POINT, CLASS_LINE, CLASS_TRIANGLE, CLASS_PATCH } TopologyClass;

TopologyClass topology_class(VkPrimitiveTopology topology);
