/* A description in a file: what was written, what is sent for it, and the way back from the one to the other. */
#pragma once

#include "cli/files.h"
#include "decode/json_text.h"

typedef struct Document {
    Job *job;
    const char *path;
    const char *name; /* for messages */
    Bytes written;
    json_t *json;         /* with shader files inlined */
    bool is_changed;      /* whoever changes `json` sets it */
    JsonOutline *outline; /* made by the first look-up */
} Document;

Document document_make(Job *job, const char *path);
/* Refuses a file that cannot be read, that is not JSON, or that names a shader file that cannot be read. */
void document_load(Document *document);
Bytes document_request(const Document *document);

/* Where a pointer into the request lies in the file: at the member's key, or at the nearest value around it. */
TextPlace document_locate(Document *document, const char *pointer);
