/* The files that the daemon holds in itself: the two schemas and the editor. */
#pragma once

#include "http/routes.h"

typedef struct EmbeddedFile {
    const char *name, *content_type;
    size_t size;
    const char *bytes;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[];
extern const size_t embedded_files_count;

/* The Content-Security-Policy of a page. */
extern const char files_page_policy[];

Reply files_schema(const HttpRequest *request);
Reply files_openapi(const HttpRequest *request);
/* The editor, or in a build without it a page that says so. */
Reply files_page(const HttpRequest *request);
/* The editor's script or another of its files, by the route's parameter. */
Reply files_asset(const HttpRequest *request);
