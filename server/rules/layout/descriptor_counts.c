/* A pipeline layout's descriptors against the limits on their number. */
#include "rules/check.h"

#include <inttypes.h>

typedef enum Group {
    SAMPLERS,
    UNIFORM_BUFFERS,
    DYNAMIC_UNIFORM_BUFFERS,
    STORAGE_BUFFERS,
    DYNAMIC_STORAGE_BUFFERS,
    SAMPLED_IMAGES,
    PROCESSING_IMAGES,
    STORAGE_IMAGES,
    INPUT_ATTACHMENTS,
    INLINE_BLOCKS,
    INLINE_BYTES,
    STRUCTURES,
    STRUCTURES_NV,
    TENSORS,
    SUBSAMPLED_SAMPLERS,
    GROUP_COUNT,
} Group;

#define OF(group) (1U << (group))

enum { STAGE_COUNT = 16, ALL_STAGES = STAGE_COUNT, STEPS_FOR_A_BINDING = 3 };

/* Layouts for update-after-bind pools count only towards the limits that are named for them. */
typedef enum Sets { PLAIN_SETS, ALL_SETS } Sets;

typedef struct Counts {
    uint64_t of[GROUP_COUNT][ALL_SETS + 1][STAGE_COUNT + 1]; /* set only for `groups` */
    unsigned groups;                                         /* those that occur */
    bool has_update_after_bind;
} Counts;

typedef enum Scope { PER_STAGE, IN_ALL, WITHOUT_MAINTENANCE_7, WITH_MAINTENANCE_7 } Scope;

typedef struct CountRule {
    Rule rule;
    Scope scope;
    Sets sets;
    unsigned groups;
    LimitId limit;
    const char *what;
    const LimitId *plain_limit; /* if it is larger than `limit`, it counts instead; may be NULL */
} CountRule;

/* A limit, and its twin for update-after-bind. */
#define AFTER_BIND(rule, scope, groups, plain, twin, what)                                                             \
    {                                                                                                                  \
        rule, scope, ALL_SETS, groups, LIMIT(twin), what, &(const LimitId)                                             \
        {                                                                                                              \
            LIMIT(plain)                                                                                               \
        }                                                                                                              \
    }
#define PAIR(plain_rule, all_rule, scope, groups, plain, twin, what)                                                   \
    {plain_rule, scope, PLAIN_SETS, groups, LIMIT(plain), what}, AFTER_BIND(all_rule, scope, groups, plain, twin, what)
#define STAGE_PAIR(plain_rule, all_rule, groups, Name, what)                                                           \
    PAIR(plain_rule, all_rule, PER_STAGE, groups, maxPerStageDescriptor##Name,                                         \
         maxPerStageDescriptorUpdateAfterBind##Name, what)
#define SET_PAIR(plain_rule, all_rule, scope, groups, Name, what)                                                      \
    PAIR(plain_rule, all_rule, scope, groups, maxDescriptorSet##Name, maxDescriptorSetUpdateAfterBind##Name, what)

static const CountRule count_rules[] = {
    STAGE_PAIR(VU(03016), VU(03022), OF(SAMPLERS), Samplers, "samplers"),
    STAGE_PAIR(VU(03017), VU(03023), OF(UNIFORM_BUFFERS) | OF(DYNAMIC_UNIFORM_BUFFERS), UniformBuffers,
               "uniform buffers"),
    STAGE_PAIR(VU(03018), VU(03024), OF(STORAGE_BUFFERS) | OF(DYNAMIC_STORAGE_BUFFERS), StorageBuffers,
               "storage buffers"),
    {VU(06939), PER_STAGE, PLAIN_SETS, OF(SAMPLED_IMAGES) | OF(PROCESSING_IMAGES),
     LIMIT(maxPerStageDescriptorSampledImages), "sampled images"},
    AFTER_BIND(VU(03025), PER_STAGE, OF(SAMPLED_IMAGES), maxPerStageDescriptorSampledImages,
               maxPerStageDescriptorUpdateAfterBindSampledImages, "sampled images"),
    STAGE_PAIR(VU(03020), VU(03026), OF(STORAGE_IMAGES), StorageImages, "storage images"),
    STAGE_PAIR(VU(03021), VU(03027), OF(INPUT_ATTACHMENTS), InputAttachments, "input attachments"),
    STAGE_PAIR(VU(02214), VU(02215), OF(INLINE_BLOCKS), InlineUniformBlocks, "inline uniform blocks"),
    STAGE_PAIR(VU(03571), VU(03572), OF(STRUCTURES), AccelerationStructures, "acceleration structures"),
    PAIR(VU(09698), VU(09879), PER_STAGE, OF(TENSORS), maxPerStageDescriptorSetStorageTensors,
         maxPerStageDescriptorUpdateAfterBindStorageTensors, "tensors"),
    SET_PAIR(VU(03028), VU(03036), IN_ALL, OF(SAMPLERS), Samplers, "samplers"),
    SET_PAIR(VU(03029), VU(03037), IN_ALL, OF(UNIFORM_BUFFERS), UniformBuffers, "uniform buffers"),
    SET_PAIR(VU(03031), VU(03039), IN_ALL, OF(STORAGE_BUFFERS), StorageBuffers, "storage buffers"),
    SET_PAIR(VU(03030), VU(03038), WITHOUT_MAINTENANCE_7, OF(DYNAMIC_UNIFORM_BUFFERS), UniformBuffersDynamic,
             "dynamic uniform buffers"),
    SET_PAIR(VU(03032), VU(03040), WITHOUT_MAINTENANCE_7, OF(DYNAMIC_STORAGE_BUFFERS), StorageBuffersDynamic,
             "dynamic storage buffers"),
    SET_PAIR(VU(10003), VU(10007), WITH_MAINTENANCE_7, OF(DYNAMIC_UNIFORM_BUFFERS), TotalUniformBuffersDynamic,
             "dynamic uniform buffers"),
    SET_PAIR(VU(10004), VU(10008), WITH_MAINTENANCE_7, OF(DYNAMIC_STORAGE_BUFFERS), TotalStorageBuffersDynamic,
             "dynamic storage buffers"),
    SET_PAIR(VU(10005), VU(10006), WITH_MAINTENANCE_7, OF(DYNAMIC_UNIFORM_BUFFERS) | OF(DYNAMIC_STORAGE_BUFFERS),
             TotalBuffersDynamic, "dynamic buffers"),
    SET_PAIR(VU(03033), VU(03041), IN_ALL, OF(SAMPLED_IMAGES), SampledImages, "sampled images"),
    SET_PAIR(VU(03034), VU(03042), IN_ALL, OF(STORAGE_IMAGES), StorageImages, "storage images"),
    SET_PAIR(VU(03035), VU(03043), IN_ALL, OF(INPUT_ATTACHMENTS), InputAttachments, "input attachments"),
    SET_PAIR(VU(02216), VU(02217), IN_ALL, OF(INLINE_BLOCKS), InlineUniformBlocks, "inline uniform blocks"),
    SET_PAIR(VU(03573), VU(03574), IN_ALL, OF(STRUCTURES), AccelerationStructures, "acceleration structures"),
    SET_PAIR(VU(09699), VU(09878), IN_ALL, OF(TENSORS), StorageTensors, "tensors"),
    {VU(06531), IN_ALL, ALL_SETS, OF(INLINE_BYTES), LIMIT(maxInlineUniformTotalSize), "bytes of inline uniform blocks"},
    {VU(02381), IN_ALL, ALL_SETS, OF(STRUCTURES_NV), LIMIT(maxDescriptorSetAccelerationStructuresNV),
     "acceleration structures"},
    {VU(03566), IN_ALL, ALL_SETS, OF(SUBSAMPLED_SAMPLERS), LIMIT(maxDescriptorSetSubsampledSamplers),
     "subsampled samplers"},
};

static unsigned groups_of(VkDescriptorType type)
{
    static const struct {
        VkDescriptorType type;
        unsigned groups;
    } rows[] = {
        {VK_DESCRIPTOR_TYPE_SAMPLER, OF(SAMPLERS)},
        {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, OF(SAMPLERS) | OF(SAMPLED_IMAGES)},
        {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, OF(SAMPLED_IMAGES)},
        {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, OF(STORAGE_IMAGES)},
        {VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, OF(SAMPLED_IMAGES)},
        {VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER, OF(STORAGE_IMAGES)},
        {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, OF(UNIFORM_BUFFERS)},
        {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, OF(STORAGE_BUFFERS)},
        {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, OF(DYNAMIC_UNIFORM_BUFFERS)},
        {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC, OF(DYNAMIC_STORAGE_BUFFERS)},
        {VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, OF(INPUT_ATTACHMENTS)},
        {VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK, OF(INLINE_BLOCKS) | OF(INLINE_BYTES)},
        {VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR, OF(STRUCTURES)},
        {VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_NV, OF(STRUCTURES_NV)},
        {VK_DESCRIPTOR_TYPE_TENSOR_ARM, OF(TENSORS)},
        {VK_DESCRIPTOR_TYPE_SAMPLE_WEIGHT_IMAGE_QCOM, OF(PROCESSING_IMAGES)},
        {VK_DESCRIPTOR_TYPE_BLOCK_MATCH_IMAGE_QCOM, OF(PROCESSING_IMAGES)},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i].type == type)
            return rows[i].groups;
    return 0;
}

static void add(Counts *counts, Sets first, Group group, VkShaderStageFlags stages, uint64_t count)
{
    if (!(counts->groups & OF(group)))
        memset(counts->of[group], 0, sizeof counts->of[group]);
    counts->groups |= OF(group);
    for (Sets sets = first; sets <= ALL_SETS; sets++)
        FOR_EACH_BIT(bit, (stages & (OF(STAGE_COUNT) - 1)) | OF(ALL_STAGES))
            counts->of[group][sets][__builtin_ctzll(bit)] += count;
}

static void add_binding(Counts *counts, Sets first, const VkDescriptorSetLayoutBinding *binding)
{
    job_step(STEPS_FOR_A_BINDING);
    unsigned groups = binding->descriptorCount ? groups_of(binding->descriptorType) : 0;
    FOR_EACH_BIT(bit, groups) {
        Group group = (Group)__builtin_ctzll(bit);
        add(counts, first, group, binding->stageFlags, group == INLINE_BLOCKS ? 1 : binding->descriptorCount);
    }
    FOR_EACH(sampler, groups & OF(SAMPLERS) ? binding->pImmutableSamplers : NULL)
        if (*sampler && (sampler_info(*sampler)->flags & (VK_SAMPLER_CREATE_SUBSAMPLED_BIT_EXT |
                                                          VK_SAMPLER_CREATE_SUBSAMPLED_COARSE_RECONSTRUCTION_BIT_EXT)))
            add(counts, first, SUBSAMPLED_SAMPLERS, 0, 1);
}

/* A limit is a rule only where the extension or version that defines it is in use. */
static bool applies(const Check *c, const CountRule *rule)
{
    if (rule->scope == WITH_MAINTENANCE_7 && !is_enabled(c, FEATURE(maintenance7)))
        return false;
    if (rule->groups == OF(INLINE_BYTES))
        return is_enabled(c, VERSION(1, 3));
    if (rule->groups == OF(SUBSAMPLED_SAMPLERS))
        return is_enabled(c, EXTENSION(VK_EXT_fragment_density_map2));
    if (rule->groups == OF(TENSORS))
        return is_enabled(c, EXTENSION(VK_ARM_tensors));
    if (rule->groups == OF(INLINE_BLOCKS))
        return is_enabled(c, VERSION(1, 3)) || is_enabled(c, EXTENSION(VK_EXT_inline_uniform_block));
    if (rule->groups & (OF(STRUCTURES) | OF(STRUCTURES_NV)))
        return is_enabled(c, rule->groups == OF(STRUCTURES) ? EXTENSION(VK_KHR_acceleration_structure)
                                                            : EXTENSION(VK_NV_ray_tracing));
    return rule->sets == PLAIN_SETS || is_enabled(c, VERSION(1, 2)) ||
           is_enabled(c, EXTENSION(VK_EXT_descriptor_indexing));
}

/* The rule's total for the stage that has most, which goes to *worst; or for all stages together. */
static uint64_t largest_total(const Counts *counts, const CountRule *rule, unsigned *worst)
{
    /* No rule is about more than two groups. */
    static const uint64_t none[STAGE_COUNT + 1];
    unsigned groups = rule->groups & counts->groups, rest = groups & (groups - 1);
    const uint64_t *first = counts->of[__builtin_ctz(groups)][rule->sets];
    const uint64_t *second = rest ? counts->of[__builtin_ctz(rest)][rule->sets] : none;
    uint64_t all = first[ALL_STAGES] + second[ALL_STAGES], largest = 0;
    *worst = ALL_STAGES;
    if (rule->scope != PER_STAGE)
        return all;
    for (unsigned stage = 0; stage < STAGE_COUNT && largest < all; stage++) {
        if (first[stage] + second[stage] > largest) {
            largest = first[stage] + second[stage];
            *worst = stage;
        }
    }
    return largest;
}

static uint64_t limit_value(const Check *c, LimitId limit)
{
    return integer_load((const char *)c->limits + limit_member(limit)->offset, sizeof(uint32_t));
}

/* Where either of two limits will do, plain sets are held to the plain one, so that they need nothing more. */
static LimitId limit_for(const Check *c, const Counts *counts, const CountRule *rule, uint64_t count)
{
    if (!rule->plain_limit)
        return rule->limit;
    uint64_t plain = limit_value(c, *rule->plain_limit);
    bool is_plain_enough = !counts->has_update_after_bind && count <= plain;
    return is_plain_enough || plain > limit_value(c, rule->limit) ? *rule->plain_limit : rule->limit;
}

static void check_count(Check *c, const VkPipelineLayoutCreateInfo *layout, const Counts *counts, const CountRule *rule)
{
    unsigned worst = 0;
    uint64_t count = largest_total(counts, rule, &worst);
    LimitId limit = limit_for(c, counts, rule, count);
    if (count && !within_limit(c, count, limit) &&
        !(rule->scope == WITHOUT_MAINTENANCE_7 && relies_on(c, FEATURE(maintenance7))))
        fail(c, rule->rule, &layout->pSetLayouts, "The sets of %s have %" PRIu64 " %s%s%s, more than %s%s.",
             name_of(c, c->object), count, rule->what, worst == ALL_STAGES ? "" : " for ",
             worst == ALL_STAGES ? "" : ENUM_TEXT(c, VkShaderStageFlags, 1U << worst), limit_text(c, limit, 0),
             rule->plain_limit ? " and is the larger of the limits with and without update-after-bind" : "");
}

static void check_descriptor_counts(Check *c, const VkPipelineLayoutCreateInfo *layout)
{
    if (!layout->pSetLayouts)
        return;
    Counts counts;
    counts.groups = 0;
    counts.has_update_after_bind = false;
    FOR_EACH(handle, layout->pSetLayouts) {
        const VkDescriptorSetLayoutCreateInfo *set = set_layout_info(*handle);
        bool is_after_bind = set && (set->flags & VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT);
        counts.has_update_after_bind |= is_after_bind;
        FOR_EACH(binding, set ? set->pBindings : NULL)
            add_binding(&counts, is_after_bind ? ALL_SETS : PLAIN_SETS, binding);
    }
    for (const CountRule *rule = count_rules; rule < count_rules + COUNT_OF(count_rules); rule++)
        if ((rule->groups & counts.groups) && applies(c, rule))
            check_count(c, layout, &counts, rule);
}
RULES_FOR(VkPipelineLayoutCreateInfo, check_descriptor_counts);
