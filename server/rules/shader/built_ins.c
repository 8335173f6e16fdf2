/* The rules of built-in variables that depend on the device, or on the counts that a mesh shader sets. */
#include "rules/shader/code_rules.h"

/* One of the two operands of OpSetMeshOutputsEXT. */
typedef struct MeshCount {
    const char *noun;
    Measure index, count;
    Use is_variable;
    uint32_t mode;
} MeshCount;

static const MeshCount vertices = {"vertex", MEASURE_LISTED_VERTEX, MEASURE_MESH_VERTICES, USE_VARIABLE_VERTEX_COUNT,
                                   SpvExecutionModeOutputVertices};
static const MeshCount primitives = {"primitive", MEASURE_LISTED_PRIMITIVE, MEASURE_MESH_PRIMITIVES,
                                     USE_VARIABLE_PRIMITIVE_COUNT, SpvExecutionModeOutputPrimitivesEXT};

/* A count that is no constant cannot be above the one that the entry point declares. */
static void check_listed(const Subject *s, Rule rule, const EntryPoint *entry, const char *list, const MeshCount *kind)
{
    const Span *index = &entry->uses.spans[kind->index];
    const Mode *declared = entry_mode(entry, kind->mode);
    if (!index->is_set || !declared || !entry->uses.by[USE_MESH_OUTPUTS])
        return;
    double count = entry->uses.by[kind->is_variable] ? declared->values[0] : entry->uses.spans[kind->count].most;
    if (index->most >= count)
        fail(s->c, rule, &s->module->pCode,
             "%s uses the %s index %.0f with %s, but that must be less than the %s count of OpSetMeshOutputsEXT, "
             "which is at most %.0f.",
             module_text_of(s->c, s->module), kind->noun, index->most, list, kind->noun, count);
}

#define INDEX_LIST(name) SpvBuiltIn##name, #name

static void check_mesh_built_ins(const Subject *s, const EntryPoint *entry)
{
    static const struct {
        Rule vertex_rule, primitive_rule;
        uint32_t built_in;
        const char *name;
    } lists[] = {
        {VU(12335), VU(07045), INDEX_LIST(PrimitivePointIndicesEXT)},
        {VU(12336), VU(07051), INDEX_LIST(PrimitiveLineIndicesEXT)},
        {VU(12337), VU(07057), INDEX_LIST(PrimitiveTriangleIndicesEXT)},
    };
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (!entry_output(entry, lists[i].built_in))
            continue;
        check_listed(s, lists[i].vertex_rule, entry, lists[i].name, &vertices);
        check_listed(s, lists[i].primitive_rule, entry, lists[i].name, &primitives);
    }
    /* A compiler declares the members of its block whether the source has them or not. */
    const BuiltIn *rate = entry_output(entry, SpvBuiltInPrimitiveShadingRateKHR);
    if (rate && (rate->is_used || !rate->is_in_block))
        need_for_deed(s, VU(12275), entry->quoted_name, "has a mesh shader's PrimitiveShadingRateKHR",
                      ANY_OF(FEATURE(primitiveFragmentShadingRateMeshShader)));
}

static void check_full_coverage(const Subject *s, const EntryPoint *entry)
{
    Check *c = s->c;
    if (entry_input(entry, SpvBuiltInFullyCoveredEXT) && entry_mode(entry, SpvExecutionModePostDepthCoverage) &&
        !limit_is_true(c, LIMIT(conservativeRasterizationPostDepthCoverage)))
        fail(c, VU(04235), &s->module->pCode,
             "%s has both FullyCoveredEXT and the execution mode PostDepthCoverage. That needs %s.",
             module_text_of(c, s->module), limit_text(c, LIMIT(conservativeRasterizationPostDepthCoverage), 0));
}

void check_built_ins(const Subject *s)
{
    for (uint32_t i = 0; i < s->code->entry_count; i++) {
        const EntryPoint *entry = &s->code->entries[i];
        if (entry->model == SpvExecutionModelMeshEXT)
            check_mesh_built_ins(s, entry);
        else if (entry->model == SpvExecutionModelFragment)
            check_full_coverage(s, entry);
    }
}
