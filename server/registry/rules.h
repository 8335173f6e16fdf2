/* The specification's valid-usage rules, from validusage.json (Khronos, CC-BY-4.0). */
#pragma once

#include "registry/types.h"

typedef struct SpecRule {
    const char *id;
    const char *const *formerly; /* the ids that its faults had before; NULL, or ending with NULL */
    uint32_t number;             /* the five digits; 0 for an implicit rule */
    StructId owner;              /* STRUCT_NONE when the owner is no struct and no recorded command */
    uint16_t text, page;
    bool has_lapsed; /* vkvet was written for it, but this build's registry has retired it; it has no text */
} SpecRule;

typedef struct RetiredId {
    const char *id;
    const char *const *successors; /* NULL, or ending with NULL */
} RetiredId;

/* The registry has dropped this id, but Vulkan still reads a word of the mask for every 32 samples. */
#define SAMPLE_MASK_LENGTH_ID "VUID-VkPipelineMultisampleStateCreateInfo-pSampleMask-parameter"

#define FOR_EACH_ID(id, list) for (const char *const *(id) = (list); (id) && *(id); (id)++)

extern const SpecRule spec_rules[]; /* by id */
extern const uint32_t spec_rules_by_number[];
extern const RetiredId retired_ids[]; /* by id; those of lapsed rules too */
extern const size_t spec_rules_count, spec_rules_by_number_count, retired_ids_count;
extern const char *const rule_texts[];
extern const char *const rule_pages[];

/* Several commands or structs may share one number. Each entry is an index into spec_rules. */
typedef struct RuleFamily {
    const uint32_t *entries;
    size_t count;
} RuleFamily;

const SpecRule *spec_rule_by_id(const char *id);
const RetiredId *retired_id_find(const char *id);
RuleFamily spec_rules_numbered(uint32_t number);
const char *spec_rule_url(Job *job, const SpecRule *rule);
