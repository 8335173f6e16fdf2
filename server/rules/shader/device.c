/* What code does, against the device's features and limits. These rules need no pipeline. */
#include "rules/shader/stage.h"

typedef struct Subject {
    Check *c;
    const VkShaderModuleCreateInfo *module;
    const Reflection *code;
} Subject;

typedef struct UseNeed {
    Use use;
    Rule rule;
    const char *deed;         /* to go between "Module "m"" and " in OpFoo" */
    const Capability *any_of; /* NULL if nothing allows it */
} UseNeed;

static const UseNeed use_needs[] = {
    {USE_QUEUE_FAMILY_SCOPE, VU(06266), "uses the QueueFamily memory scope", ANY_OF(FEATURE(vulkanMemoryModel))},
    {USE_SUBGROUP_CLOCK, VU(06267), "reads the subgroup's clock", ANY_OF(FEATURE(shaderSubgroupClock))},
    {USE_DEVICE_CLOCK, VU(06268), "reads the device's clock", ANY_OF(FEATURE(shaderDeviceClock))},
    {USE_INPUT_WITHOUT_INDEX, VU(09558), "has no InputAttachmentIndex", ANY_OF(FEATURE(dynamicRenderingLocalRead))},
    {USE_INPUT_ARRAY_WITHOUT_INDEX, VU(09644), "has an array of input attachments with no InputAttachmentIndex"},
    {USE_SHORT_TEXEL, VU(07112), "writes a texel with fewer components than its image's format"},
    {USE_EXTENDED_SUBGROUP_TYPE, VU(06275), "uses a type of 8, 16 or 64 bits",
     ANY_OF(FEATURE(shaderSubgroupExtendedTypes))},
    {USE_VARIABLE_QUAD_BROADCAST, VU(06276), "has an index that is no constant",
     ANY_OF(FEATURE(subgroupBroadcastDynamicId))},
    {USE_VARIABLE_BROADCAST, VU(06277), "has an id that is no constant", ANY_OF(FEATURE(subgroupBroadcastDynamicId))},
    {USE_CLUSTERED_ROTATE, VU(09566), "gives a cluster size", ANY_OF(FEATURE(shaderSubgroupRotateClustered))},
    {USE_BUFFER_INT64_ATOMIC, VU(06278), "has a 64-bit atomic on a buffer", ANY_OF(FEATURE(shaderBufferInt64Atomics))},
    {USE_SHARED_INT64_ATOMIC, VU(06279), "has a 64-bit atomic on shared memory",
     ANY_OF(FEATURE(shaderSharedInt64Atomics))},
    {USE_IMAGE_INT64_ATOMIC, VU(06288), "has a 64-bit atomic on an image", ANY_OF(FEATURE(shaderImageInt64Atomics))},
    {USE_BUFFER_FLOAT_ATOMIC, VU(06284), "has a floating-point atomic on a buffer",
     ANY_OF(FEATURE(shaderBufferFloat32Atomics), FEATURE(shaderBufferFloat32AtomicAdd),
            FEATURE(shaderBufferFloat32AtomicMinMax), FEATURE(shaderBufferFloat64Atomics),
            FEATURE(shaderBufferFloat64AtomicAdd), FEATURE(shaderBufferFloat64AtomicMinMax),
            FEATURE(shaderBufferFloat16Atomics), FEATURE(shaderBufferFloat16AtomicAdd),
            FEATURE(shaderBufferFloat16AtomicMinMax), FEATURE(shaderFloat16VectorAtomics))},
    {USE_SHARED_FLOAT_ATOMIC, VU(06285), "has a floating-point atomic on shared memory",
     ANY_OF(FEATURE(shaderSharedFloat32Atomics), FEATURE(shaderSharedFloat32AtomicAdd),
            FEATURE(shaderSharedFloat32AtomicMinMax), FEATURE(shaderSharedFloat64Atomics),
            FEATURE(shaderSharedFloat64AtomicAdd), FEATURE(shaderSharedFloat64AtomicMinMax),
            FEATURE(shaderSharedFloat16Atomics), FEATURE(shaderSharedFloat16AtomicAdd),
            FEATURE(shaderSharedFloat16AtomicMinMax), FEATURE(shaderFloat16VectorAtomics))},
    {USE_IMAGE_FLOAT_ATOMIC, VU(06286), "has a floating-point atomic on an image",
     ANY_OF(FEATURE(shaderImageFloat32Atomics), FEATURE(shaderImageFloat32AtomicAdd),
            FEATURE(shaderImageFloat32AtomicMinMax))},
    {USE_FLOAT16_ATOMIC, VU(06337), "has an atomic on a 16-bit float",
     ANY_OF(FEATURE(shaderBufferFloat16Atomics), FEATURE(shaderBufferFloat16AtomicAdd),
            FEATURE(shaderBufferFloat16AtomicMinMax), FEATURE(shaderSharedFloat16Atomics),
            FEATURE(shaderSharedFloat16AtomicAdd), FEATURE(shaderSharedFloat16AtomicMinMax))},
    {USE_FLOAT32_ATOMIC, VU(06338), "has an atomic on a 32-bit float",
     ANY_OF(FEATURE(shaderBufferFloat32Atomics), FEATURE(shaderBufferFloat32AtomicAdd),
            FEATURE(shaderBufferFloat32AtomicMinMax), FEATURE(shaderSharedFloat32Atomics),
            FEATURE(shaderSharedFloat32AtomicAdd), FEATURE(shaderSharedFloat32AtomicMinMax),
            FEATURE(shaderImageFloat32Atomics), FEATURE(shaderImageFloat32AtomicAdd),
            FEATURE(shaderImageFloat32AtomicMinMax))},
    {USE_FLOAT64_ATOMIC, VU(06339), "has an atomic on a 64-bit float",
     ANY_OF(FEATURE(shaderBufferFloat64Atomics), FEATURE(shaderBufferFloat64AtomicAdd),
            FEATURE(shaderBufferFloat64AtomicMinMax), FEATURE(shaderSharedFloat64Atomics),
            FEATURE(shaderSharedFloat64AtomicAdd), FEATURE(shaderSharedFloat64AtomicMinMax))},
    {USE_FLOAT16_VECTOR_ATOMIC, VU(09581), "has an atomic on a vector", ANY_OF(FEATURE(shaderFloat16VectorAtomics))},
    {USE_BUFFER_8_BIT, VU(06328), "stores 8-bit values in a buffer", ANY_OF(FEATURE(storageBuffer8BitAccess))},
    {USE_UNIFORM_8_BIT, VU(06329), "has 8-bit uniforms", ANY_OF(FEATURE(uniformAndStorageBuffer8BitAccess))},
    {USE_PUSH_8_BIT, VU(06330), "has 8-bit push constants", ANY_OF(FEATURE(storagePushConstant8))},
    {USE_BUFFER_16_BIT, VU(06331), "stores 16-bit values in a buffer", ANY_OF(FEATURE(storageBuffer16BitAccess))},
    {USE_UNIFORM_16_BIT, VU(06332), "has 16-bit uniforms", ANY_OF(FEATURE(uniformAndStorageBuffer16BitAccess))},
    {USE_PUSH_16_BIT, VU(06333), "has 16-bit push constants", ANY_OF(FEATURE(storagePushConstant16))},
    {USE_INTERFACE_16_BIT, VU(06334), "has a 16-bit input or output", ANY_OF(FEATURE(storageInputOutput16))},
    {USE_INITIALIZED_SHARED, VU(06372), "initialises shared memory",
     ANY_OF(FEATURE(shaderZeroInitializeWorkgroupMemory))},
    {USE_VARIABLE_OFFSET, VU(10213), "has a texel offset that is no constant", ANY_OF(FEATURE(maintenance8))},
    {USE_RAY_QUERY_SKIPS_ALL, VU(06889), "skips both triangles and boxes"},
    {USE_RAY_QUERY_CULLS_TWICE, VU(06890), "has more than one ray flag that skips or culls triangles"},
    {USE_RAY_QUERY_OPACITY_TWICE, VU(06891), "has more than one ray flag about opacity"},
    {USE_WORKGROUP_MATRIX, VU(10164), "has a matrix of workgroup scope",
     ANY_OF(FEATURE(cooperativeMatrixWorkgroupScope))},
};

static void need_for_use(const Subject *s, const UseNeed *need)
{
    Check *c = s->c;
    const char *by = s->code->uses.by[need->use];
    if (!by || (need->any_of && relies_on_any(c, need->any_of)))
        return;
    fail(c, need->rule, &s->module->pCode, "%s %s, in %s.%s", module_text_of(c, s->module), need->deed, by,
         need->any_of ? job_printf(c->job, " That needs %s.", missing_text(c, need->any_of)) : "");
}

static void check_uses(const Subject *s)
{
    for (size_t i = 0; i < COUNT_OF(use_needs); i++)
        need_for_use(s, &use_needs[i]);
    const char *const *by = s->code->uses.by;
    if (by[USE_DEVICE_SCOPE] && is_enabled(s->c, FEATURE(vulkanMemoryModel)) &&
        !relies_on_because(s->c, FEATURE(vulkanMemoryModelDeviceScope), FEATURE(vulkanMemoryModel)))
        need_for_use(s, &(UseNeed){USE_DEVICE_SCOPE, VU(06265), "uses the Device memory scope under Vulkan's model",
                                   ANY_OF(FEATURE(vulkanMemoryModelDeviceScope))});
    /* Here what the device supports counts, whatever the application enables. */
    const CapabilitySet *supported = &s->c->device->supported;
    if ((!by[USE_FORMATLESS_WRITABLE] && !by[USE_FORMATLESS_READABLE]) ||
        relies_on(s->c, VERSION(1, 3), EXTENSION(VK_KHR_format_feature_flags2)) ||
        capability_set_has(supported, VERSION(1, 3)) ||
        capability_set_has(supported, EXTENSION(VK_KHR_format_feature_flags2)))
        return;
    need_for_use(s, &(UseNeed){USE_FORMATLESS_WRITABLE, VU(07954), "has a writable storage image with no format",
                               ANY_OF(FEATURE(shaderStorageImageWriteWithoutFormat))});
    need_for_use(s, &(UseNeed){USE_FORMATLESS_READABLE, VU(07955), "has a readable storage image with no format",
                               ANY_OF(FEATURE(shaderStorageImageReadWithoutFormat))});
}

typedef enum Side { AT_MOST, BELOW, AT_LEAST } Side;

static void check_measures(const Subject *s)
{
    static const struct {
        Rule rule;
        Measure measure;
        Side side;
        LimitId limit;
        const char *what;
    } rows[] = {
        {VU(06435), MEASURE_TEXEL_OFFSET, AT_LEAST, LIMIT(minTexelOffset), "a texel offset of"},
        {VU(06436), MEASURE_TEXEL_OFFSET, AT_MOST, LIMIT(maxTexelOffset), "a texel offset of"},
        {VU(06376), MEASURE_GATHER_OFFSET, AT_LEAST, LIMIT(minTexelGatherOffset), "a gather offset of"},
        {VU(06377), MEASURE_GATHER_OFFSET, AT_MOST, LIMIT(maxTexelGatherOffset), "a gather offset of"},
        {VU(06310), MEASURE_EMITTED_STREAM, BELOW, LIMIT(maxTransformFeedbackStreams), "vertices for stream"},
        {VU(06312), MEASURE_STREAM, BELOW, LIMIT(maxTransformFeedbackStreams), "an output in stream"},
        {VU(06313), MEASURE_XFB_STRIDE, AT_MOST, LIMIT(maxTransformFeedbackBufferDataStride), "an XfbStride of"},
        {VU(10167), MEASURE_MATRIX_SIDE, AT_MOST, LIMIT(cooperativeMatrixFlexibleDimensionsMaxDimension),
         "a cooperative matrix with a side of"},
        {VU(10094), MEASURE_VECTOR_COMPONENTS, AT_MOST, LIMIT(maxCooperativeVectorComponents),
         "a cooperative vector with a length of"},
    };
    static const char *const sides[] = {"at most", "less than", "at least"};
    Check *c = s->c;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Span *span = &s->code->uses.spans[rows[i].measure];
        double value = rows[i].side == AT_LEAST ? span->least : span->most;
        /* Stream 0 is there without transform feedback, and the limit on matrices is that of one extension. */
        if (value == 0 ||
            (rows[i].measure == MEASURE_MATRIX_SIDE && !is_enabled(c, FEATURE(cooperativeMatrixFlexibleDimensions))))
            continue;
        if (rows[i].side == AT_LEAST ? !reaches_limit_element(c, value, rows[i].limit, 0)
                                     : !within_limit(c, value + (rows[i].side == BELOW), rows[i].limit))
            fail(c, rows[i].rule, &s->module->pCode, "%s has %s %.0f, but it must be %s %s.",
                 module_text_of(c, s->module), rows[i].what, value, sides[rows[i].side],
                 limit_text(c, rows[i].limit, 0));
    }
}

static void need_limit_for(const Subject *s, Rule rule, LimitId limit, const char *what, unsigned width)
{
    if (!limit_is_true(s->c, limit))
        fail(s->c, rule, &s->module->pCode, "%s asks for %s for %u-bit floats. That needs %s.",
             module_text_of(s->c, s->module), what, width, limit_text(s->c, limit, 0));
}

#define WIDTHS(name)                                                                                                   \
    {                                                                                                                  \
        LIMIT(name##Float16), LIMIT(name##Float32), LIMIT(name##Float64)                                               \
    }

static const struct {
    uint32_t mode;
    const char *name;
    LimitId limits[3];
    Rule rules[3];
} float_controls[] = {
    {SpvExecutionModeSignedZeroInfNanPreserve,
     "SignedZeroInfNanPreserve",
     WIDTHS(shaderSignedZeroInfNanPreserve),
     {VU(06293), VU(06294), VU(06295)}},
    {SpvExecutionModeDenormPreserve, "DenormPreserve", WIDTHS(shaderDenormPreserve), {VU(06296), VU(06297), VU(06298)}},
    {SpvExecutionModeDenormFlushToZero,
     "DenormFlushToZero",
     WIDTHS(shaderDenormFlushToZero),
     {VU(06299), VU(06300), VU(06301)}},
    {SpvExecutionModeRoundingModeRTE,
     "RoundingModeRTE",
     WIDTHS(shaderRoundingModeRTE),
     {VU(06302), VU(06303), VU(06304)}},
    {SpvExecutionModeRoundingModeRTZ,
     "RoundingModeRTZ",
     WIDTHS(shaderRoundingModeRTZ),
     {VU(06305), VU(06306), VU(06307)}},
};

static void check_fast_math(const Subject *s)
{
    static const Rule defaults[] = {VU(09559), VU(09561), VU(09563)};
    static const Rule decorations[] = {VU(09560), VU(09562), VU(09564)};
    for (unsigned i = 0; i < 3; i++) {
        LimitId limit = float_controls[0].limits[i];
        if (s->code->uses.by[USE_FAST_MATH_DEFAULT_16 + i])
            need_limit_for(s, defaults[i], limit, "an FPFastMathDefault without NSZ, NotInf and NotNaN", 16U << i);
        if (s->code->uses.by[USE_FAST_MATH_16 + i])
            need_limit_for(s, decorations[i], limit, "an FPFastMathMode without NSZ, NotInf and NotNaN", 16U << i);
    }
}

/* A mask of the widths 16, 32 and 64, which are bits themselves, for which an entry point has a mode. */
static uint32_t widths_with(const EntryPoint *entry, uint32_t mode)
{
    uint32_t widths = 0;
    for (uint32_t i = 0; i < entry->mode_count; i++)
        widths |= entry->modes[i].kind == mode ? entry->modes[i].values[0] : 0;
    return widths;
}

typedef struct Independence {
    uint32_t first_mode, second_mode;
    LimitId limit;
    Rule if_32_bit_only, if_none;
    const char *what;
} Independence;

/* A width that has no mode goes along with any other. */
static void check_independence(const Subject *s, const EntryPoint *entry, Independence row)
{
    uint32_t first = widths_with(entry, row.first_mode);
    uint32_t second = widths_with(entry, row.second_mode);
    if (!first || !second)
        return;
    const Limits *limits = limits_using(s->c, row.limit);
    VkShaderFloatControlsIndependence level = row.limit == LIMIT(denormBehaviorIndependence)
                                                  ? limits->denormBehaviorIndependence
                                                  : limits->roundingModeIndependence;
    bool is_none = level == VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_NONE;
    if (is_none || (level == VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_32_BIT_ONLY && (first & ~32U) && (second & ~32U)))
        fail(s->c, is_none ? row.if_none : row.if_32_bit_only, &s->module->pCode,
             "%s has different %s modes for floats of different widths in entry point %s. That is ruled out by %s.",
             module_text_of(s->c, s->module), row.what, entry->quoted_name, limit_text(s->c, row.limit, 0));
}

static void check_float_controls(const Subject *s, const EntryPoint *entry)
{
    for (size_t i = 0; i < COUNT_OF(float_controls); i++) {
        uint32_t widths = widths_with(entry, float_controls[i].mode);
        for (unsigned k = 0; k < 3; k++)
            if (widths & 16U << k)
                need_limit_for(s, float_controls[i].rules[k], float_controls[i].limits[k], float_controls[i].name,
                               16U << k);
    }
    check_independence(s, entry,
                       (Independence){SpvExecutionModeDenormPreserve, SpvExecutionModeDenormFlushToZero,
                                      LIMIT(denormBehaviorIndependence), VU(06289), VU(06290), "denormal"});
    check_independence(s, entry,
                       (Independence){SpvExecutionModeRoundingModeRTE, SpvExecutionModeRoundingModeRTZ,
                                      LIMIT(roundingModeIndependence), VU(06291), VU(06292), "rounding"});
}

static void need_feature_for(const Subject *s, Rule rule, const char *kind, const char *name, Capability feature)
{
    if (!relies_on(s->c, feature))
        fail(s->c, rule, &s->module->pCode, "%s has the %s %s, which needs %s.", module_text_of(s->c, s->module), kind,
             name, missing_text(s->c, ANY_OF(feature)));
}

#define MODE(name) SpvExecutionMode##name, #name

static void check_modes(const Subject *s, const EntryPoint *entry)
{
    static const struct {
        Rule rule;
        Capability feature;
        uint32_t mode;
        const char *name;
        bool is_of_subset;
    } rows[] = {
        {VU(06434), FEATURE(maintenance4), MODE(LocalSizeId)},
        {VU(06379), FEATURE(shaderSubgroupUniformControlFlow), MODE(SubgroupUniformControlFlowKHR)},
        {VU(06767), FEATURE(shaderEarlyAndLateFragmentTests), MODE(EarlyAndLateFragmentTestsAMD)},
        {VU(06768), FEATURE(shaderEarlyAndLateFragmentTests), MODE(StencilRefUnchangedFrontAMD)},
        {VU(06769), FEATURE(shaderEarlyAndLateFragmentTests), MODE(StencilRefUnchangedBackAMD)},
        {VU(06770), FEATURE(shaderEarlyAndLateFragmentTests), MODE(StencilRefGreaterFrontAMD)},
        {VU(06771), FEATURE(shaderEarlyAndLateFragmentTests), MODE(StencilRefGreaterBackAMD)},
        {VU(06772), FEATURE(shaderEarlyAndLateFragmentTests), MODE(StencilRefLessFrontAMD)},
        {VU(06773), FEATURE(shaderEarlyAndLateFragmentTests), MODE(StencilRefLessBackAMD)},
        {VU(06326), FEATURE(tessellationIsolines), MODE(Isolines), true},
        {VU(06327), FEATURE(tessellationPointMode), MODE(PointMode), true},
    };
    bool has_subset =
        is_enabled(s->c, EXTENSION(VK_KHR_portability_subset)) && is_enabled(s->c, FEATURE(tessellationShader));
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (entry_mode(entry, rows[i].mode) && (has_subset || !rows[i].is_of_subset))
            need_feature_for(s, rows[i].rule, "execution mode", rows[i].name, rows[i].feature);
}

static void note_unchecked_extensions(const Subject *s)
{
    static const uint32_t capabilities[] = {SPIRV_TEXTURE_SAMPLE_WEIGHTED, SPIRV_TEXTURE_BOX_FILTER,
                                            SPIRV_TEXTURE_BLOCK_MATCH, SPIRV_TEXTURE_BLOCK_MATCH_2,
                                            SPIRV_SHADER_ENQUEUE};
    for (size_t i = 0; i < COUNT_OF(capabilities); i++)
        if (reflection_declares(s->code, capabilities[i]))
            unchecked(s->c, &s->module->pCode, "vkvet does not check the operands of %s.",
                      capabilities[i] == SPIRV_SHADER_ENQUEUE ? "execution graphs" : "QCOM's image processing");
    const Uses *uses = &s->code->uses;
    if (uses->by[USE_MATRIX] || uses->by[USE_MATRIX_NV] || uses->by[USE_COOPERATIVE_VECTOR])
        unchecked(s->c, &s->module->pCode, "Profiles do not list the cooperative matrices and vectors of a device.");
}

void check_code_against_device(Check *c, const VkShaderModuleCreateInfo *module, const Reflection *code)
{
    enum { STEPS_PER_MODE = 20 };
    const Subject s = {c, module, code};
    check_uses(&s);
    check_measures(&s);
    check_fast_math(&s);
    for (uint32_t i = 0; i < code->entry_count; i++) {
        job_step(STEPS_PER_MODE * (int)(code->entries[i].mode_count + 1));
        check_float_controls(&s, &code->entries[i]);
        check_modes(&s, &code->entries[i]);
    }
    if (is_enabled(c, EXTENSION(VK_KHR_portability_subset)) &&
        reflection_declares(code, SpvCapabilityInterpolationFunction))
        need_feature_for(&s, VU(06325), "capability", "InterpolationFunction",
                         FEATURE(shaderSampleRateInterpolationFunctions));
    note_unchecked_extensions(&s);
}
