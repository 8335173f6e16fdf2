#include "http/settings.h"

#include "registry/types.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_USAGE = 2, MOST_THREADS = 1024, DEFAULT_MAX_BODY = 64 << 20, LARGEST_MAX_BODY = 1 << 30 };

typedef struct Flag {
    const char *name, *variable, *value_name;
    size_t offset; /* in Settings */
    size_t most;   /* for a number from 1 to this; 0 for text */
    const char *help;
} Flag;

static const Flag flags[] = {
    {"--listen", "VKVET_LISTEN", "HOST:PORT", offsetof(Settings, listen), 0,
     "Where to listen; port 0 takes a free one. Default: 127.0.0.1:8080."},
    {"--profiles", "VKVET_PROFILES", "DIR", offsetof(Settings, profiles), 0,
     "A folder of Vulkan Profiles files, to load beside the built-in profiles."},
    {"--threads", "VKVET_THREADS", "N", offsetof(Settings, threads), MOST_THREADS,
     "Threads that answer requests, and the most for one preview. Default: one a processor."},
    {"--max-body", "VKVET_MAX_BODY", "BYTES", offsetof(Settings, max_body), LARGEST_MAX_BODY,
     "The largest request body. Default: 67108864 (64 MiB)."},
};

static _Noreturn void show_help(void)
{
    puts("Usage: vkvetd [FLAG...]\n\nChecks Vulkan pipelines and passes over HTTP, without a GPU.\n");
    for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
        printf("  %s %s, or %s\n      %s\n", flag->name, flag->value_name, flag->variable, flag->help);
    puts("  --help\n  --version");
    exit(EXIT_SUCCESS);
}

static _Noreturn void show_version(void)
{
    puts("vkvetd " VKVET_VERSION " (Vulkan registry " REGISTRY_VERSION ")");
    exit(EXIT_SUCCESS);
}

static _Noreturn PRINTF_LIKE(1, 2) void refuse(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("vkvetd: ", stderr);
    vfprintf(stderr, format, arguments);
    fputs(" See vkvetd --help.\n", stderr);
    va_end(arguments);
    exit(EXIT_USAGE);
}

static void apply(Settings *settings, const Flag *flag, const char *source, const char *value)
{
    void *setting = (char *)settings + flag->offset;
    if (!value || !*value)
        refuse("%s needs a value: %s.", source, flag->value_name);
    if (!flag->most) {
        *(const char **)setting = value;
        return;
    }
    char *end = NULL;
    unsigned long long number = strtoull(value, &end, 10);
    if (!isdigit((unsigned char)*value) || *end || number < 1 || number > flag->most)
        refuse("%s takes a whole number from 1 to %zu, not \"%s\".", source, flag->most, value);
    *(size_t *)setting = (size_t)number;
}

static const Flag *find_flag(const char *argument)
{
    if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0)
        show_help();
    if (strcmp(argument, "--version") == 0)
        show_version();
    size_t length = strcspn(argument, "=");
    for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
        if (strlen(flag->name) == length && strncmp(flag->name, argument, length) == 0)
            return flag;
    refuse("There is no flag \"%s\".", argument);
}

Settings settings_read(int argc, char **argv)
{
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    Settings settings = {"127.0.0.1:8080", NULL, (size_t)MAXIMUM(processors, 1), DEFAULT_MAX_BODY};
    bool is_given[COUNT_OF(flags)] = {false};
    for (int i = 1; i < argc; i++) {
        const Flag *flag = find_flag(argv[i]);
        const char *equals = strchr(argv[i], '=');
        apply(&settings, flag, flag->name, equals ? equals + 1 : argv[++i]);
        is_given[flag - flags] = true;
    }
    for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        const char *value = getenv(flag->variable);
        if (!is_given[flag - flags] && value && *value)
            apply(&settings, flag, flag->variable, value);
    }
    return settings;
}
