/* The ways out of a job that put a sentence together first. */
#include "base/job.h"

void job_exceed(Job *job, const Trail *trail, const char *flag, const char *excess)
{
    job_fail(job, (Problem){STATUS_TOO_LARGE, job_printf(job, "%s, which vkvetd's %s sets.", excess, flag),
                            trail_pointer(job, trail)});
}

void job_refuse(Job *job, const Trail *trail, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *detail = job_vprintf(job, format, arguments);
    va_end(arguments);
    job_fail(job, (Problem){STATUS_UNREADABLE, detail, trail_pointer(job, trail)});
}
