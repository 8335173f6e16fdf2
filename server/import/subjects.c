#include "import/subjects.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct Census {
    const Fossils *fossils;
    bool *is_named; /* for each entry */
    const Fossil *current;
} Census;

/* Pipelines name one another too, but each has a description in any case. */
static const struct {
    const char *key;
    FossilTag tag;
} references[] = {
    {"layout", TAG_PIPELINE_LAYOUT}, {"renderPass", TAG_RENDER_PASS},    {"module", TAG_SHADER},
    {"setLayouts", TAG_SET_LAYOUT},  {"immutableSamplers", TAG_SAMPLER},
};

static void note_name(Census *census, const char *key, const JsonNode *name)
{
    uint64_t hash = 0;
    if (!fossil_hash_read(name->text, name->size, &hash) || hash == 0)
        return;
    for (size_t i = 0; i < COUNT_OF(references); i++) {
        const Fossil *named =
            strcmp(references[i].key, key) == 0 ? fossils_find(census->fossils, references[i].tag, hash) : NULL;
        if (named && named->home == census->fossils)
            census->is_named[named - census->fossils->entries] = true;
    }
}

/* `key` is that of the value, or of the list that holds it. */
static void note_names(Census *census, const char *key, const JsonNode *json)
{
    job_step(1);
    if (node_is(json, NODE_STRING))
        note_name(census, key, json);
    for (size_t i = 0; i < node_length(json); i++)
        note_names(census, key, node_at(json, i));
    FOR_EACH_NODE(member, json)
        note_names(census, member->key, member);
}

static void read_entry(Job *job, void *context)
{
    Census *census = context;
    note_names(census, "", fossil_load(job, census->current).json);
}

/* A damaged entry names nothing, so no object is missed. Its description will tell why. */
static const bool *find_named(Job *job, const Fossils *fossils)
{
    Census census = {fossils, JOB_NEW_ARRAY(job, bool, fossils->count)};
    for (size_t i = 0; i < fossils->count; i++) {
        const Fossil *fossil = census.current = &fossils->entries[i];
        if (!fossil_is_pipeline(fossil) && fossil->tag != TAG_PIPELINE_LAYOUT && fossil->tag != TAG_SET_LAYOUT)
            continue;
        job_check_budget(job);
        Job scratch = job_make_within(job->budget, job->arena.limit / 2);
        char failure[LAST_WORDS_SIZE] = "";
        if (!job_try(&scratch, read_entry, &census) && scratch.problem.status == STATUS_UNAVAILABLE)
            snprintf(failure, sizeof failure, "%s", scratch.problem.detail);
        job_release(&scratch);
        if (*failure)
            job_fail(job, (Problem){STATUS_UNAVAILABLE, job_printf(job, "%s", failure)});
    }
    return census.is_named;
}

static int rank_of(const Fossil *fossil)
{
    return !fossil_is_pipeline(fossil) ? 2 : fossil->tag == TAG_RAY_TRACING;
}

static int compare_subjects(const void *a, const void *b)
{
    const Fossil *first = *(const Fossil *const *)a, *second = *(const Fossil *const *)b;
    if (rank_of(first) != rank_of(second))
        return rank_of(first) - rank_of(second);
    return (first->offset > second->offset) - (first->offset < second->offset);
}

Subjects subjects_list(Job *job, const Fossils *fossils)
{
    const bool *is_named = find_named(job, fossils);
    Subjects subjects = {0};
    for (size_t i = 0; i < fossils->count; i++) {
        const Fossil *fossil = &fossils->entries[i];
        if (fossil->tag != TAG_APPLICATION && !is_named[i])
            *JOB_APPEND(job, subjects.items, subjects.count) = fossil;
        subjects.first_count += rank_of(fossil) == 0;
    }
    if (subjects.count)
        qsort((void *)subjects.items, subjects.count, sizeof(Fossil *), compare_subjects);
    return subjects;
}
