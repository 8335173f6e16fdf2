#include "cli/commands/client.h"

static PRINTF_LIKE(3, 0) void say(const Client *client, Style style, const char *format, va_list arguments)
{
    Terminal terminal = terminal_make(client->job, stderr, client->options.colour);
    terminal_print(&terminal, style, "vkvet: %s", style == RED ? "" : "note: ");
    terminal_line(&terminal, PLAIN, "%s", job_vprintf(client->job, format, arguments));
}

void client_complain(const Client *client, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(client, RED, format, arguments);
    va_end(arguments);
}

void client_note(const Client *client, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(client, CYAN, format, arguments);
    va_end(arguments);
}
