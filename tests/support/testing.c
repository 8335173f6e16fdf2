#include "support/testing.h"

#include <string.h>

void run_in_job(void (*work)(Job *job, void *context), void *context)
{
    /* A failed assertion leaves by longjmp, so the job must outlive this frame. */
    static Job job;
    job = job_make(TEST_MEMORY_LIMIT);
    if (!job_try(&job, work, context))
        fail_msg("refused at %s: %s", job.problem.path ? job.problem.path : "(no path)", job.problem.detail);
    job_release(&job);
}

void assert_contains(const char *text, const char *part)
{
    if (!text || !strstr(text, part))
        fail_msg("\"%s\" is not in: %s", part, text ? text : "(null)");
}

const char *repeated(Job *job, const char *text, size_t count)
{
    char *all = job_alloc(job, count * strlen(text) + 1, 1), *end = all;
    for (size_t i = 0; i < count; i++)
        end = stpcpy(end, text);
    return all;
}
