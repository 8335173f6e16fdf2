/* The specification's valid-usage rules, from validusage.json (Khronos, CC-BY-4.0). */
#pragma once

#include "registry/types.h"

typedef struct SpecRule {
    const char *id;
    uint32_t number; /* the five digits; 0 for an implicit rule */
    StructId owner;  /* STRUCT_NONE when the owner is no struct and no recorded command */
    uint16_t text, page;
} SpecRule;

extern const SpecRule spec_rules[]; /* by id */
extern const uint32_t spec_rules_by_number[];
extern const size_t spec_rules_count, spec_rules_by_number_count;
extern const char *const rule_texts[];
extern const char *const rule_pages[];

/* Several commands or structs may share one number. Each entry is an index into spec_rules. */
typedef struct RuleFamily {
    const uint32_t *entries;
    size_t count;
} RuleFamily;

const SpecRule *spec_rule_by_id(const char *id);
RuleFamily spec_rules_numbered(uint32_t number);
const char *spec_rule_url(Job *job, const SpecRule *rule);
