#include "http/target.h"

#include <string.h>

void target_read(Target *target, const char *text)
{
    size_t start = text ? uri_scheme_length(text) : 0;
    size_t length = start ? start + strcspn(text + start, "/?") : 0;
    target->origin_length = length;
    /* An escape would move the path's start in the decoded text, and no name of a machine needs one. */
    target->is_faulty = length && (memchr(text, '%', length) || !uri_read_origin(text, length, &target->origin));
}

const char *target_path(const Target *target, const char *decoded)
{
    if (!target->origin_length || target->is_faulty)
        return decoded;
    return decoded[target->origin_length] ? decoded + target->origin_length : "/";
}
