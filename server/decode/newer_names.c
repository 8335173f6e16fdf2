#include "decode/newer_names.h"

#include "registry/types.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_SLIPS = 2, MOST_ISSUES_AHEAD = 5, STEPS_FOR_A_NAME = 64 };

/* VK_KHR_maintenance5, VK_STRUCTURE_TYPE_MAINTENANCE_5_KHR and maintenance5 each have a stem and the issue 5. */
typedef struct Spelling {
    const char *stem;
    size_t length;
    unsigned long issue; /* 1 where there is no number */
} Spelling;

static size_t without_trailing(const char *text, size_t length, int (*is_of_class)(int))
{
    while (length > 0 && is_of_class((unsigned char)text[length - 1]))
        length--;
    return length;
}

static Spelling spelling_of(const char *name)
{
    static const char capitals[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    size_t length = strlen(name);
    const char *vendor_end = strncmp(name, "VK_", 3) == 0 ? name + 3 + strspn(name + 3, capitals) : NULL;
    if (vendor_end && *vendor_end == '_' && !isupper((unsigned char)vendor_end[1])) {
        length -= (size_t)(vendor_end + 1 - name);
        name = vendor_end + 1;
    } else if (*name == 'V') {
        size_t untagged = without_trailing(name, length, isupper);
        bool has_tag = name[1] == 'k' || length - untagged <= strlen("QCOM") || !strcmp(name + untagged, "HUAWEI");
        length = has_tag && strcmp(name + untagged, "INFO") != 0 ? untagged : length;
        length = without_trailing(name, length, ispunct);
    }
    size_t stem = without_trailing(name, length, isdigit);
    return (Spelling){name, without_trailing(name, stem, ispunct), stem < length ? strtoul(name + stem, NULL, 10) : 1};
}

static bool holds(Spelling whole, Spelling part)
{
    for (size_t at = 0; at + part.length <= whole.length; at++)
        if (strncasecmp(whole.stem + at, part.stem, part.length) == 0)
            return true;
    return false;
}

void unknown_name_offer(UnknownName *name, const char *known)
{
    job_step(STEPS_FOR_A_NAME);
    nearest_offer(&name->nearest, known);
    Spelling mine = spelling_of(name->nearest.word), theirs = spelling_of(known);
    if (mine.length == theirs.length && strncmp(mine.stem, theirs.stem, mine.length) == 0)
        name->last_issue = MAXIMUM(name->last_issue, theirs.issue);
    name->is_variant |= holds(theirs, mine);
}

/* Whether it is made of the same characters, and begins in the same way, as the nearest real name. */
static bool is_well_formed(const Nearest *nearest)
{
    const char *word = nearest->word, *model = nearest->best;
    size_t prefix = islower((unsigned char)*model) ? 0 : model[1] == 'k' ? strlen("VkPhysicalDevice") : strlen("VK_");
    if (strncmp(word, model, prefix) != 0 || (prefix == 0 && !islower((unsigned char)*word)))
        return false;
    while (isalnum((unsigned char)*word) || *word == '_')
        word++;
    return !*word;
}

bool unknown_name_is_newer(const UnknownName *name, bool is_capture)
{
    if (!is_well_formed(&name->nearest))
        return false;
    if (is_capture)
        return true;
    unsigned long issue = spelling_of(name->nearest.word).issue;
    if (name->last_issue)
        return issue > name->last_issue && issue <= name->last_issue + MOST_ISSUES_AHEAD;
    return !name->is_variant && name->nearest.distance > MOST_SLIPS;
}

const char *unknown_name_reason(Job *job, const UnknownName *name, const char *kind)
{
    return job_printf(job,
                      "Vulkan " REGISTRY_VERSION " has no %s %s; the nearest is %s. It is taken to be newer, and the "
                      "rest is checked without it.",
                      kind, text_quote(job, name->nearest.word), text_quote(job, name->nearest.best));
}

bool enum_value_may_be_newer(uint64_t value)
{
    enum { FIRST_VALUE = 1000000000, VALUES_OF_AN_EXTENSION = 1000, MOST_EXTENSIONS = 10000 };
    return value >= FIRST_VALUE && value < FIRST_VALUE + MOST_EXTENSIONS * VALUES_OF_AN_EXTENSION;
}
