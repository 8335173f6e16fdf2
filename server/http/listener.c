#include "http/listener.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static bool is_port(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    return digits > 0 && text[digits] == '\0' && strtoul(text, NULL, 10) <= UINT16_MAX;
}

static const char *resolve(const char *address, struct addrinfo **found)
{
    const char *colon = strrchr(address, ':');
    if (!colon || colon == address || colon - address >= NI_MAXHOST || !is_port(colon + 1))
        return "Expected HOST:PORT with a port up to 65535, such as 127.0.0.1:8080 or [::1]:8080";
    int brackets = address[0] == '[' && colon[-1] == ']';
    char host[NI_MAXHOST];
    snprintf(host, sizeof host, "%.*s", (int)(colon - address) - 2 * brackets, address + brackets);
    int error =
        getaddrinfo(host, colon + 1, &(struct addrinfo){.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM}, found);
    return error ? gai_strerror(error) : NULL;
}

static bool read_bound_address(Listener *listener)
{
    struct sockaddr_storage bound;
    socklen_t size = sizeof bound;
    char host[LISTENER_ADDRESS_SIZE - sizeof "[]:65535"], port[sizeof "65535"];
    if (getsockname(listener->socket, (struct sockaddr *)&bound, &size) != 0 ||
        getnameinfo((struct sockaddr *)&bound, size, host, sizeof host, port, sizeof port,
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0)
        return false;
    snprintf(listener->address, sizeof listener->address, listener->is_ipv6 ? "[%s]:%s" : "%s:%s", host, port);
    return true;
}

static const char *listen_at(Listener *listener, const struct addrinfo *place)
{
    listener->is_ipv6 = place->ai_family == AF_INET6;
    listener->socket = socket(place->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (listener->socket < 0)
        return strerror(errno);
    if (setsockopt(listener->socket, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) == 0 &&
        bind(listener->socket, place->ai_addr, place->ai_addrlen) == 0 && listen(listener->socket, SOMAXCONN) == 0 &&
        read_bound_address(listener))
        return NULL;
    const char *reason = strerror(errno);
    close(listener->socket);
    return reason;
}

const char *listener_open(Listener *listener, const char *address)
{
    struct addrinfo *places = NULL;
    const char *reason = resolve(address, &places);
    if (reason)
        return reason;
    for (const struct addrinfo *place = places; place; place = place->ai_next) {
        reason = listen_at(listener, place);
        /* Another daemon has this name: taking its other address would split the clients between the two. */
        if (!reason || errno == EADDRINUSE)
            break;
    }
    freeaddrinfo(places);
    return reason;
}
