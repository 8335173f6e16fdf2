/* The client's commands. Each runs inside client->job; a refusal there ends the client with EXIT_TROUBLE. */
#pragma once

#include "cli/backend/backend.h"
#include "cli/outputs/terminal.h"

/* For the run as a whole, and again for each file. */
#define CLIENT_MEMORY ((size_t)3 << 30)

/* Of several, the highest stands. */
typedef enum ExitStatus { EXIT_VALID, EXIT_INVALID, EXIT_TROUBLE } ExitStatus;

typedef struct Client {
    Job *job;
    Options options;
    Backend backend;
    Terminal out;
} Client;

ExitStatus command_check(Client *client);
ExitStatus command_preview(Client *client);
ExitStatus command_rules(Client *client);
ExitStatus command_explain(Client *client);
ExitStatus command_profiles(Client *client);

/* A line on standard error about the run rather than about a file. */
void client_complain(const Client *client, const char *format, ...) PRINTF_LIKE(2, 3);
/* The same for what is no fault. */
void client_note(const Client *client, const char *format, ...) PRINTF_LIKE(2, 3);
