/* What every command works with. */
#pragma once

#include "cli/backend/backend.h"
#include "cli/outputs/terminal.h"

/* For the run as a whole, and again for each file. */
#define CLIENT_MEMORY ((size_t)3 << 30)

typedef struct Client {
    Job *job;
    Options options;
    Backend backend;
    Terminal out;
} Client;

/* A line on standard error about the run rather than about a file. */
void client_complain(const Client *client, const char *format, ...) PRINTF_LIKE(2, 3);
/* The same for what is no fault. */
void client_note(const Client *client, const char *format, ...) PRINTF_LIKE(2, 3);
