/* The primitives that shaders choose, for the rules of draws. */
#pragma once

#include "model/topology.h"
#include "rules/check.h"

/* What a pipeline's tessellation, geometry or mesh shader gives the rasteriser; unknown if it has none, or no code. */
TopologyClass shader_rasterized_class(Check *c, const GraphicsPipeline *p);
