#include "cli/outcome.h"

static json_t *validate(Client *client, Document *document)
{
    return backend_ask(document->job, &client->backend, ASK_VALIDATE, document_request(document));
}

ExitStatus command_check(Client *client)
{
    const Words *files = &client->options.operands;
    size_t counts[EXIT_TROUBLE + 1] = {0}, done = 0;
    while (done < files->count && !client->backend.is_lost)
        counts[outcome_run(client, files->items[done++], validate)]++;
    if (done < files->count)
        client_complain(client, "Stopped with %zu of %zu files not yet tried.", files->count - done, files->count);
    if (files->count > 1 && !options_want_json(&client->options))
        terminal_line(&client->out, STRONG, "%zu files: %zu valid, %zu with errors, %zu could not be checked",
                      files->count, counts[EXIT_VALID], counts[EXIT_INVALID],
                      counts[EXIT_TROUBLE] + files->count - done);
    if (counts[EXIT_TROUBLE])
        return EXIT_TROUBLE;
    return counts[EXIT_INVALID] ? EXIT_INVALID : EXIT_VALID;
}
