#include "http/upload.h"

#include "base/macros.h"

#include <stdlib.h>
#include <string.h>

void upload_drop(Upload *upload)
{
    free(upload->bytes);
    *upload = (Upload){.size = upload->size, .is_dropped = true};
}

/* Memory follows what has arrived, not what Content-Length promises. */
static bool make_room(Upload *upload, size_t limit)
{
    if (upload->size <= upload->capacity)
        return true;
    if (upload->size > limit)
        return false;
    size_t capacity = MINIMUM(MAXIMUM(2 * upload->capacity, (size_t)upload->size), limit);
    char *larger = realloc(upload->bytes, capacity);
    if (!larger)
        return false;
    upload->bytes = larger;
    upload->capacity = capacity;
    return true;
}

void upload_append(Upload *upload, const char *bytes, size_t size, size_t limit)
{
    upload->size += size;
    if (!upload->is_dropped && make_room(upload, limit))
        memcpy(upload->bytes + upload->size - size, bytes, size);
    else
        upload_drop(upload);
}
