#include "fuzz/mutate/mutator.h"

#include <string.h>

json_t *random_element(Mutator *m, const json_t *list)
{
    return json_array_get(list, random_below(m, json_array_size(list)));
}

const char *random_key(Mutator *m, const json_t *object)
{
    void *entry = json_object_iter((json_t *)object);
    for (size_t rest = random_below(m, json_object_size(object)); rest > 0; rest--)
        entry = json_object_iter_next((json_t *)object, entry);
    return json_object_iter_key(entry);
}

Bytes bytes_of_json(const json_t *json)
{
    const char *text = json_dumps(json, JSON_COMPACT | JSON_ENCODE_ANY);
    return (Bytes){text, strlen(text)};
}

json_t *bytes_to_json(Bytes bytes)
{
    json_t *json = json_loadb(bytes.data, bytes.size, 0, NULL);
    return json_is_object(json) ? json : NULL;
}

Bytes bytes_splice(Job *job, Bytes bytes, size_t offset, size_t removed, Bytes inserted)
{
    size_t size = bytes.size - removed + inserted.size;
    char *data = job_alloc(job, size + 1, 1);
    memcpy(data, bytes.data, offset);
    memcpy(data + offset, inserted.data, inserted.size);
    memcpy(data + offset + inserted.size, bytes.data + offset + removed, bytes.size - offset - removed);
    return (Bytes){data, size};
}

Bytes bytes_damage(Mutator *m, Bytes bytes)
{
    static const char *const tokens[] = {"\"",
                                         "\\",
                                         "\\u0000",
                                         "\\ud800",
                                         "\\udc00x",
                                         "/*",
                                         "//",
                                         "\n",
                                         ",",
                                         "[",
                                         "}",
                                         "1e999",
                                         "-",
                                         "\xff",
                                         "\xc3",
                                         "\xc3\xa9",
                                         "\xff\xfe",
                                         "\xfe\xff",
                                         "\xef\xbb\xbf",
                                         "\xff\xff\xff\x7f",
                                         "18446744073709551616"};
    size_t offset = one_in(m, 8) ? 0 : random_below(m, bytes.size);
    size_t run = random_below(m, MINIMUM(bytes.size - offset, 32U) + 1);
    const char *token = RANDOM_OF(m, tokens);
    uint8_t byte = one_in(m, 4) ? 0 : (uint8_t)random_bits(m);
    switch (random_below(m, 6)) {
    case 0:
        return (Bytes){bytes.data, offset};
    case 1:
        return bytes_splice(m->job, bytes, offset, run, (Bytes){"", 0});
    case 2:
        return bytes_splice(m->job, bytes, offset, 0, (Bytes){bytes.data + offset, run});
    case 3:
        return bytes_splice(m->job, bytes, offset, 0, (Bytes){token, strlen(token)});
    default:
        return bytes_splice(m->job, bytes, offset, bytes.size > 0, (Bytes){(const char *)&byte, 1});
    }
}
