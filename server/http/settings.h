/* The daemon's settings, from its flags and from VKVET_… variables. A flag wins over its variable. */
#pragma once

#include <stddef.h>

typedef struct Settings {
    const char *listen;
    const char *profiles; /* NULL: only the built-in ones */
    size_t threads;
    size_t max_body;
} Settings;

/* Ends the process after --help or --version (status 0), or after naming a faulty setting (status 2). */
Settings settings_read(int argc, char **argv);
