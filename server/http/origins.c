#include "http/origins.h"

#include "http/listener.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>

static void drop_last_dot(char *name)
{
    char *dot = strrchr(name, '.');
    if (dot && !dot[1])
        *dot = '\0';
}

static bool list_has_name(const char *list, const char *name)
{
    for (size_t length = 0; (length = settings_next_item(&list)); list += length) {
        Authority listed;
        if (!uri_read_authority(list, length, &listed))
            continue;
        drop_last_dot(listed.name);
        if (strcmp(listed.name, name) == 0)
            return true;
    }
    return false;
}

static bool read_address(const char *name, Address *address)
{
    *address = (Address){.any.sa_family = *name == '[' ? AF_INET6 : AF_INET};
    if (*name != '[')
        return inet_pton(AF_INET, name, &address->v4.sin_addr) == 1;
    char bare[URI_NAME_SIZE];
    snprintf(bare, sizeof bare, "%.*s", (int)strcspn(name + 1, "]"), name + 1);
    return inet_pton(AF_INET6, bare, &address->v6.sin6_addr) == 1;
}

/* Browsers resolve localhost and the names below it themselves (RFC 6761). */
static bool is_localhost(const char *name)
{
    const char *dot = strrchr(name, '.');
    return strcmp(dot ? dot + 1 : name, "localhost") == 0;
}

bool host_is_own(const Settings *settings, bool is_on_loopback, const Authority *host)
{
    Authority own = *host;
    Address address;
    drop_last_dot(own.name);
    if (read_address(own.name, &address) && (!is_on_loopback || address_is_loopback(&address)))
        return true;
    return is_localhost(own.name) || list_has_name(settings->allowed_hosts, own.name) ||
           list_has_name(settings->listen, own.name);
}

bool origin_is_own(const char *text, const Authority *host)
{
    Origin origin;
    return host && uri_read_origin(text, strlen(text), &origin) && uri_origin_is_http(&origin) &&
           uri_origin_is_at(&origin, host);
}

bool origin_is_listed(const Settings *settings, const char *text)
{
    Origin origin, listed;
    if (!uri_read_origin(text, strlen(text), &origin))
        return false;
    const char *list = settings->allowed_origins;
    for (size_t length = 0; (length = settings_next_item(&list)); list += length)
        if (uri_read_origin(list, length, &listed) && strcmp(listed.scheme, origin.scheme) == 0 &&
            uri_origin_is_at(&listed, &origin.authority))
            return true;
    return false;
}
