/* What is asked about a document, measured or packed without ever holding its whole text a second time. */
#pragma once

#include "cli/inputs/document.h"

typedef struct Request {
    const Document *document;
    const JsonNode *json; /* the document's, or a copy with changes */
} Request;

/* Of its text: the file as it was written if nothing has changed, and else compact JSON. */
size_t request_size(Job *job, Request request);
/* That text, with gzip unless it is short. */
Bytes request_body(Job *job, Request request);
