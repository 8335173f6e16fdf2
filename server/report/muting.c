#include "report/muting.h"

#include "decode/scalars.h"

#include <string.h>

enum { RULE_DIGITS = 5 };

struct Muting {
    json_t *has_matched; /* each entry, with true or false */
};

static bool is_digits(const char *text)
{
    return strlen(text) == RULE_DIGITS && strspn(text, "0123456789") == RULE_DIGITS;
}

static const char *decode_entry(Job *job, const JsonNode *json, const Trail *trail)
{
    if (node_is(json, NODE_INTEGER) && node_integer(json) >= 0 && node_integer(json) <= 99999)
        return job_printf(job, "%05d", (int)node_integer(json));
    const char *text = node_is(json, NODE_STRING) ? node_string(json) : "";
    if (*text != '/' && !is_digits(text) && strncmp(text, "VUID-", strlen("VUID-")) != 0 &&
        strncmp(text, "vkvet-", strlen("vkvet-")) != 0)
        refuse_type(job, json, trail, "a finding's id, its five digits, or a path that begins with /");
    return text;
}

Muting *muting_decode(Job *job, const JsonNode *json, const Trail *trail)
{
    if (!json)
        return NULL;
    if (!node_is(json, NODE_LIST))
        refuse_type(job, json, trail, "a list");
    Muting *muting = JOB_NEW(job, Muting);
    muting->has_matched = json_object();
    for (size_t i = 0; i < node_length(json); i++)
        json_object_set_new(muting->has_matched, decode_entry(job, node_at(json, i), &(Trail){trail, NULL, i}),
                            json_false());
    return muting;
}

Muting *muting_copy(Job *job, const Muting *muting)
{
    if (!muting)
        return NULL;
    Muting *copy = JOB_NEW(job, Muting);
    copy->has_matched = json_copy(muting->has_matched);
    return copy;
}

static bool match(Muting *muting, const char *text, size_t length)
{
    return json_object_getn(muting->has_matched, text, length) &&
           json_object_setn_new(muting->has_matched, text, length, json_true()) == 0;
}

static bool match_id(Muting *muting, const char *id)
{
    bool is_muted = match(muting, id, strlen(id));
    const char *ending = strrchr(id, '-');
    if (ending && is_digits(ending + 1))
        is_muted |= match(muting, ending + 1, RULE_DIGITS);
    return is_muted;
}

bool muting_matches(Muting *muting, const char *id, const char *const *formerly, const char *path)
{
    if (!muting)
        return false;
    bool is_muted = match_id(muting, id);
    FOR_EACH_ID(former, formerly)
        is_muted |= match_id(muting, *former);
    for (size_t length = 1, whole = strlen(path); length <= whole; length++)
        if (length == 1 || path[length] == '/' || path[length] == '\0')
            is_muted |= match(muting, path, length);
    return is_muted;
}

json_t *muting_unmatched(const Muting *muting)
{
    json_t *unmatched = json_array();
    const char *entry = NULL;
    json_t *has_matched = NULL;
    json_object_foreach(muting->has_matched, entry, has_matched)
        if (json_is_false(has_matched))
            json_array_append_new(unmatched, json_string(entry));
    return unmatched;
}
