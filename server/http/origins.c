#include "http/origins.h"

#include "http/listener.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { NAME_SIZE = 256 };

static bool list_has(const char *list, const char *text)
{
    for (size_t length = 0; (length = settings_next_item(&list)); list += length)
        if (strncasecmp(list, text, length) == 0 && text[length] == '\0')
            return true;
    return false;
}

/* Takes the port and a last dot off. False unless `host` is NAME or NAME:PORT. */
static bool read_name(const char *host, char name[NAME_SIZE])
{
    size_t length = *host == '[' && strchr(host, ']') ? strcspn(host, "]") + 1 : strcspn(host, ":");
    const char *port = host + length + (host[length] == ':');
    if (length == 0 || length >= NAME_SIZE || (host[length] && host[length] != ':') || port[strspn(port, "0123456789")])
        return false;
    length -= host[length - 1] == '.';
    memcpy(name, host, length);
    name[length] = '\0';
    return true;
}

static bool read_address(const char *name, Address *address)
{
    *address = (Address){.any.sa_family = *name == '[' ? AF_INET6 : AF_INET};
    if (*name != '[')
        return inet_pton(AF_INET, name, &address->v4.sin_addr) == 1;
    char bare[NAME_SIZE];
    snprintf(bare, sizeof bare, "%.*s", (int)strcspn(name + 1, "]"), name + 1);
    return inet_pton(AF_INET6, bare, &address->v6.sin6_addr) == 1;
}

/* Browsers resolve localhost and the names below it themselves (RFC 6761). */
static bool is_localhost(const char *name)
{
    const char *dot = strrchr(name, '.');
    return strcasecmp(dot ? dot + 1 : name, "localhost") == 0;
}

bool host_is_own(const Settings *settings, bool is_on_loopback, const char *host)
{
    char name[NAME_SIZE], listening_name[NAME_SIZE];
    Address address;
    if (!read_name(host, name))
        return false;
    if (read_address(name, &address) && (!is_on_loopback || address_is_loopback(&address)))
        return true;
    return is_localhost(name) || list_has(settings->allowed_hosts, name) ||
           (read_name(settings->listen, listening_name) && strcasecmp(name, listening_name) == 0);
}

bool origin_is_own(const char *origin, const char *host)
{
    size_t scheme = strncmp(origin, "https:", strlen("https:")) == 0 ? strlen("https") : strlen("http");
    return host && strncmp(origin, "http", strlen("http")) == 0 && strncmp(origin + scheme, "://", 3) == 0 &&
           strcasecmp(origin + scheme + 3, host) == 0;
}

bool origin_is_listed(const Settings *settings, const char *origin)
{
    return list_has(settings->allowed_origins, origin);
}
