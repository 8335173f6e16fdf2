/* Denormals, rounding and fast math, against what the device can do for each width of float. */
#include "rules/shader/code_rules.h"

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

static void check_float_modes(const Subject *s, const EntryPoint *entry)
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

void check_float_controls(const Subject *s)
{
    check_fast_math(s);
    for (uint32_t i = 0; i < s->code->entry_count; i++)
        check_float_modes(s, &s->code->entries[i]);
}
