#include "cli/outputs/standard_streams.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

void standard_streams_begin(Job *job)
{
    /* Output beyond `ulimit -f` then fails like any other, instead of ending the process. */
    signal(SIGXFSZ, SIG_IGN);
    /* A folder can be neither read nor written as a stream, and this one is there even where /dev is not. */
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0 && open("/", O_RDONLY) != stream)
            job_fail(job, (Problem){.detail = "A standard stream is closed."});
}

/* A network file system may report a full disk only when a descriptor is closed. */
static bool survives_closing(void)
{
    int copy = dup(STDOUT_FILENO);
    return copy < 0 || close(copy) == 0;
}

void standard_streams_finish(Job *job)
{
    if (fflush(stdout) != 0 || !survives_closing())
        job_fail(job, (Problem){.detail = job_printf(job, "Cannot write the output: %s.", strerror(errno))});
    /* The cause of an earlier failure is no longer in errno. */
    if (ferror(stdout))
        job_fail(job, (Problem){.detail = "Cannot write the output: Part of it was lost."});
}
