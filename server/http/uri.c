#include "http/uri.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { HTTP_PORT = 80, HTTPS_PORT = 443 };

/* How many letters, digits and `marks` the text begins with. */
static size_t span_of(const char *text, const char *marks)
{
    size_t length = 0;
    while (text[length] && (isalnum((unsigned char)text[length]) || strchr(marks, text[length])))
        length++;
    return length;
}

static bool copy_lower(char *out, size_t size, const char *text, size_t length)
{
    if (length == 0 || length >= size)
        return false;
    for (size_t i = 0; i < length; i++)
        out[i] = (char)tolower((unsigned char)text[i]);
    out[length] = '\0';
    return true;
}

/* `name` begins with a bracket. */
static bool shorten_ipv6(char name[URI_NAME_SIZE])
{
    char *last = name + strlen(name) - 1;
    char shortest[INET6_ADDRSTRLEN];
    struct in6_addr address;
    if (*last != ']')
        return false;
    *last = '\0';
    return inet_pton(AF_INET6, name + 1, &address) == 1 && inet_ntop(AF_INET6, &address, shortest, sizeof shortest) &&
           snprintf(name, URI_NAME_SIZE, "[%s]", shortest) > 0;
}

static bool read_port(const char *text, size_t length, int *port)
{
    *port = length > 1 ? 0 : URI_NO_PORT;
    for (size_t i = 1; i < length; i++) {
        if (!isdigit((unsigned char)text[i]) || *port > UINT16_MAX)
            return false;
        *port = 10 * *port + (text[i] - '0');
    }
    return length == 0 || (*text == ':' && *port <= UINT16_MAX);
}

bool uri_read_authority(const char *text, size_t length, Authority *authority)
{
    bool is_ipv6 = *text == '[';
    size_t name = is_ipv6 ? strcspn(text, "]") + 1 : span_of(text, "-._~%!$&'()*+,;=");
    if (name > length)
        name = length;
    return copy_lower(authority->name, sizeof authority->name, text, name) &&
           (!is_ipv6 || shorten_ipv6(authority->name)) && read_port(text + name, length - name, &authority->port);
}

size_t uri_scheme_length(const char *text)
{
    size_t length = isalpha((unsigned char)*text) ? span_of(text, "+-.") : 0;
    return length > 0 && strncmp(text + length, "://", strlen("://")) == 0 ? length + strlen("://") : 0;
}

bool uri_read_origin(const char *text, size_t length, Origin *origin)
{
    size_t start = uri_scheme_length(text);
    return start > 0 && start < length &&
           copy_lower(origin->scheme, sizeof origin->scheme, text, start - strlen("://")) &&
           uri_read_authority(text + start, length - start, &origin->authority);
}

static int usual_port(const Origin *origin)
{
    if (strcmp(origin->scheme, "http") == 0)
        return HTTP_PORT;
    return strcmp(origin->scheme, "https") == 0 ? HTTPS_PORT : URI_NO_PORT;
}

static int port_of(const Origin *origin, const Authority *authority)
{
    return authority->port == URI_NO_PORT ? usual_port(origin) : authority->port;
}

bool uri_origin_is_at(const Origin *origin, const Authority *authority)
{
    return strcmp(origin->authority.name, authority->name) == 0 &&
           port_of(origin, &origin->authority) == port_of(origin, authority);
}

bool uri_origin_is_http(const Origin *origin)
{
    return usual_port(origin) != URI_NO_PORT;
}
