/* The files that the daemon holds in itself: the two schemas and the editor. */
#pragma once

#include "service/reply.h"

typedef struct EmbeddedFile {
    const char *name, *content_type;
    size_t size;
    const char *bytes;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[];
extern const size_t embedded_files_count;

/* The Content-Security-Policy of a page. */
extern const char files_page_policy[];

/* In a build without the editor, index.html is a page that says so. */
Reply files_serve(const char *name);
