#include "cli/outputs/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

Progress progress_make(void)
{
    const char *kind = getenv("TERM");
    return (Progress){isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0), isatty(STDOUT_FILENO)};
}

void progress_show(Progress *progress, double share, size_t checked)
{
    static const char bar[] = "########################";
    const int width = (int)strlen(bar);
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = (double)clock.tv_sec + (double)clock.tv_nsec / 1e9;
    if (!progress->is_wanted || (progress->is_shown && now - progress->shown_at < 0.1))
        return;
    if (progress->shares_screen)
        fflush(stdout);
    fprintf(stderr, "\r[%-*.*s] %3d%%  %zu checked", width, (int)(share * width), bar, (int)(share * 100), checked);
    progress->is_shown = true;
    progress->shown_at = now;
}

void progress_hide(Progress *progress)
{
    if (progress->is_shown)
        fputs("\r\x1b[K", stderr);
    progress->is_shown = false;
}
