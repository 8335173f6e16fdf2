#include "registry/rules.h"

#include <stdlib.h>
#include <string.h>

/* A row of either table begins with its id. */
static int compare_id(const void *id, const void *row)
{
    return strcmp(id, *(const char *const *)row);
}

const SpecRule *spec_rule_by_id(const char *id)
{
    return bsearch(id, spec_rules, spec_rules_count, sizeof *spec_rules, compare_id);
}

const RetiredId *retired_id_find(const char *id)
{
    return bsearch(id, retired_ids, retired_ids_count, sizeof *retired_ids, compare_id);
}

static size_t first_not_below(uint64_t number)
{
    size_t low = 0;
    for (size_t high = spec_rules_by_number_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (spec_rules[spec_rules_by_number[middle]].number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

RuleFamily spec_rules_numbered(uint32_t number)
{
    size_t first = first_not_below(number);
    return (RuleFamily){&spec_rules_by_number[first], first_not_below((uint64_t)number + 1) - first};
}

const char *spec_rule_url(Job *job, const SpecRule *rule)
{
    return job_printf(job, "https://docs.vulkan.org/spec/latest/%s#%s", rule_pages[rule->page], rule->id);
}
