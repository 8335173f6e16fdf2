/* A request's body as it arrives. Past its limit, or with no memory left, it is counted but not kept. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Upload {
    char *bytes; /* the owner frees it */
    size_t capacity;
    uint64_t size; /* all that arrived */
    bool is_dropped;
} Upload;

void upload_append(Upload *upload, const char *bytes, size_t size, size_t limit);
void upload_drop(Upload *upload);
