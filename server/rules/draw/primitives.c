/* Topology, primitive restart, stippled lines and conservative rasterisation, where they are dynamic. */
#include "rules/draw/draw.h"
#include "rules/shader/topology.h"

static void check_topology_class(Check *c, const Draw *draw)
{
    const CmdSetPrimitiveTopology *set = draw_setting(draw, DYNAMIC(PRIMITIVE_TOPOLOGY));
    const VkPipelineInputAssemblyStateCreateInfo *assembly = draw->pipeline->state.input_assembly;
    if (!set || !assembly || topology_class(set->primitiveTopology) == topology_class(assembly->topology))
        return;
    /* The property counts only with the extension that defines it. */
    bool has_extension = relies_on(c, EXTENSION(VK_EXT_extended_dynamic_state3));
    if (has_extension && limit_is_true(c, LIMIT(dynamicPrimitiveTopologyUnrestricted)))
        return;
    fail_command(c, VU(07500), "%s, but %s. A change of topology class needs %s.", says(c, &set->primitiveTopology),
                 says(c, &assembly->topology),
                 has_extension ? limit_text(c, LIMIT(dynamicPrimitiveTopologyUnrestricted), 0)
                               : "VK_EXT_extended_dynamic_state3 and its dynamicPrimitiveTopologyUnrestricted");
    relate(c, &set->primitiveTopology);
    relate(c, &assembly->topology);
}

static bool is_list(VkPrimitiveTopology topology)
{
    return topology == VK_PRIMITIVE_TOPOLOGY_POINT_LIST || topology == VK_PRIMITIVE_TOPOLOGY_LINE_LIST ||
           topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST ||
           topology == VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY ||
           topology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY;
}

static void check_restart(Check *c, const Draw *draw)
{
    const CmdSetPrimitiveRestartEnable *restart = draw_setting(draw, DYNAMIC(PRIMITIVE_RESTART_ENABLE));
    if (!restart || !restart->primitiveRestartEnable)
        return;
    const uint32_t *topology = recording_value(draw, DYNAMIC(PRIMITIVE_TOPOLOGY));
    if (!topology || !is_list(*topology) || relies_on(c, FEATURE(primitiveTopologyListRestart)))
        return;
    fail_command(c, VU(09637),
                 "Primitive restart is on, and %s. That needs the primitiveTopologyListRestart feature, which is not "
                 "enabled.",
                 says(c, topology));
    relate(c, &restart->primitiveRestartEnable);
    relate(c, topology);
}

static void check_stipple(Check *c, const Draw *draw)
{
    static const struct {
        Rule rule;
        Capability feature;
    } by_mode[] = {
        [VK_LINE_RASTERIZATION_MODE_DEFAULT] = {VU(07498), FEATURE(stippledRectangularLines)},
        [VK_LINE_RASTERIZATION_MODE_RECTANGULAR] = {VU(07495), FEATURE(stippledRectangularLines)},
        [VK_LINE_RASTERIZATION_MODE_BRESENHAM] = {VU(07496), FEATURE(stippledBresenhamLines)},
        [VK_LINE_RASTERIZATION_MODE_RECTANGULAR_SMOOTH] = {VU(07497), FEATURE(stippledSmoothLines)},
    };
    bool mode_is_dynamic = draw_is_dynamic(draw, DYNAMIC(LINE_RASTERIZATION_MODE_EXT));
    if (!(mode_is_dynamic || draw_is_dynamic(draw, DYNAMIC(LINE_STIPPLE_ENABLE_EXT))) ||
        !draw_value(draw, DYNAMIC(LINE_STIPPLE_ENABLE_EXT)))
        return;
    const uint32_t *given = recording_value(draw, DYNAMIC(LINE_RASTERIZATION_MODE_EXT));
    uint32_t mode = given ? *given : VK_LINE_RASTERIZATION_MODE_DEFAULT;
    if ((mode_is_dynamic && !given) || mode >= COUNT_OF(by_mode))
        return;
    bool has_feature = relies_on(c, by_mode[mode].feature);
    if (has_feature && (mode != VK_LINE_RASTERIZATION_MODE_DEFAULT || limit_is_true(c, LIMIT(strictLines))))
        return;
    fail_command(c, by_mode[mode].rule, "Stippled lines in %s need %s%s.", ENUM_TEXT(c, VkLineRasterizationMode, mode),
                 has_feature ? limit_text(c, LIMIT(strictLines), 0) : capability_text(c->job, by_mode[mode].feature),
                 has_feature ? "" : ", which is not enabled");
    relate(c, recording_value(draw, DYNAMIC(LINE_STIPPLE_ENABLE_EXT)));
    relate(c, given);
}

static void check_conservative(Check *c, const Draw *draw)
{
    const uint32_t *mode = draw_setting(draw, DYNAMIC(CONSERVATIVE_RASTERIZATION_MODE_EXT));
    if (!mode || *mode == VK_CONSERVATIVE_RASTERIZATION_MODE_DISABLED_EXT)
        return;
    bool is_shaded = draw_shader_chooses_topology(draw);
    TopologyClass class = is_shaded ? shader_rasterized_class(c, draw->pipeline) : draw_rasterized_class(draw);
    if (is_shaded && class == CLASS_UNKNOWN && !c->limits->conservativePointAndLineRasterization)
        unchecked_at(
            c, command_place(c->command),
            "This device rasterises only triangles conservatively, and the shaders' code decides what is drawn.");
    if ((class != CLASS_POINT && class != CLASS_LINE) || limit_is_true(c, LIMIT(conservativePointAndLineRasterization)))
        return;
    fail_command(c, VU(07499), "%s, and this draw makes %s. That needs %s.", says(c, mode),
                 class == CLASS_POINT ? "points" : "lines",
                 limit_text(c, LIMIT(conservativePointAndLineRasterization), 0));
    relate(c, mode);
    relate(c, recording_value(draw, DYNAMIC(PRIMITIVE_TOPOLOGY)));
}

static void check_primitives(Check *c, const Draw *draw)
{
    if (!draw_has_pipeline(draw))
        return;
    check_topology_class(c, draw);
    check_restart(c, draw);
    if (draw_rasterizes(draw)) {
        check_stipple(c, draw);
        check_conservative(c, draw);
    }
}
RULES_FOR(Draw, check_primitives);
