/* A bar on the last line of standard error, if that is a terminal. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Progress {
    bool is_wanted, shares_screen, is_shown;
    double shown_at;
} Progress;

Progress progress_make(void);
/* `share` is from 0 to 1. It draws about ten times a second at most, unless the bar was hidden. */
void progress_show(Progress *progress, double share, size_t checked);
void progress_hide(Progress *progress);
