/* Pipeline stages and the accesses that they make. Masks of both generations are read as 64 bits. */
#pragma once

#include "rules/check.h"

/* The stages that ALL_GRAPHICS stands for. */
extern const VkPipelineStageFlags2 graphics_stages;

/* The feature rules of a VkPipelineStageFlags. */
void check_stage_features(Check *c, const VkPipelineStageFlags *stages);

/* Reports under `rule` the accesses of the scope that none of its stages can make; with NO_RULE, each under the rule
 * that barriers have for it. */
void need_stages_for_access(Check *c, Rule rule, DependencyScope scope);
