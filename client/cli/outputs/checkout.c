#include "cli/outputs/checkout.h"

#include "cli/commands/options.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* NULL if it is not there. */
static const char *resolve(Job *job, const char *path, const char *ending)
{
    char resolved[PATH_MAX];
    if (realpath(path, resolved))
        return job_printf(job, "%s%s", resolved, resolved[1] ? ending : "");
    if (errno == ENOMEM)
        job_fail_for_memory(job, SHORTAGE_MACHINE);
    return NULL;
}

/* Absolute, even for what is not there; only its folders' links are resolved. NULL without a working folder. */
static const char *as_named(Job *job, const char *path)
{
    for (size_t length = strlen(path);; length--) {
        while (length > 0 && path[length - 1] != '/')
            length--;
        const char *folder = resolve(job, job_printf(job, "%.*s.", (int)length, path), "/");
        if (folder || length == 0)
            return folder ? job_printf(job, "%s%s", folder, path + length) : NULL;
    }
}

/* In a work tree or a submodule, .git is a file. */
static const char *root_above(Job *job, const char *absolute)
{
    for (size_t length = absolute ? strlen(absolute) : 0; length > 0; length--)
        if (absolute[length - 1] == '/' && access(job_printf(job, "%.*s.git", (int)length, absolute), F_OK) == 0)
            return job_printf(job, "%.*s", (int)length, absolute);
    return NULL;
}

static const char *find_root(Job *job, Checkout *checkout, const char *file)
{
    if (*checkout->root)
        return checkout->root;
    const char *root = root_above(job, resolve(job, ".", "/")), *workspace = options_variable("GITHUB_WORKSPACE");
    if (!root)
        root = root_above(job, file);
    if (!root)
        return workspace ? resolve(job, workspace, "/") : NULL;
    snprintf(checkout->root, sizeof checkout->root, "%s", root);
    return root;
}

static const char *below(const char *root, const char *path)
{
    return path && strncmp(path, root, strlen(root)) == 0 && path[strlen(root)] ? path + strlen(root) : NULL;
}

const char *checkout_locate(Job *job, Checkout *checkout, const char *path)
{
    const char *named = as_named(job, path), *root = find_root(job, checkout, named);
    if (!root || !named)
        return path;
    const char *inside = below(root, resolve(job, path, ""));
    if (!inside)
        inside = below(root, named);
    return inside ? inside : named;
}
