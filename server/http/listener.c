#include "http/listener.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { MAPPED_IPV4_OFFSET = 12 };

/* Unwraps an IPv4 address that came to an IPv6 socket. */
static Address address_of(const struct sockaddr *given)
{
    Address address = {0};
    memcpy(&address, given, given->sa_family == AF_INET6 ? sizeof address.v6 : sizeof address.v4);
    if (given->sa_family != AF_INET6 || !IN6_IS_ADDR_V4MAPPED(&address.v6.sin6_addr))
        return address;
    Address plain = {.v4.sin_family = AF_INET};
    memcpy(&plain.v4.sin_addr, &address.v6.sin6_addr.s6_addr[MAPPED_IPV4_OFFSET], sizeof plain.v4.sin_addr);
    return plain;
}

bool address_is_loopback(const Address *address)
{
    Address plain = address_of(&address->any);
    if (plain.any.sa_family == AF_INET6)
        return IN6_IS_ADDR_LOOPBACK(&plain.v6.sin6_addr);
    return ntohl(plain.v4.sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
}

uint64_t address_describe(const struct sockaddr *client, char text[INET6_ADDRSTRLEN])
{
    Address address = address_of(client);
    bool is_ipv6 = address.any.sa_family == AF_INET6;
    const void *bytes = is_ipv6 ? (const void *)&address.v6.sin6_addr : &address.v4.sin_addr;
    inet_ntop(is_ipv6 ? AF_INET6 : AF_INET, bytes, text, INET6_ADDRSTRLEN);
    uint64_t network = 0;
    memcpy(&network, bytes, is_ipv6 ? sizeof network : sizeof address.v4.sin_addr);
    return network;
}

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
    return error == EAI_SYSTEM ? strerror(errno) : error ? gai_strerror(error) : NULL;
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

const char *listener_open(Listener *listener, const char *address, bool may_leave_loopback)
{
    struct addrinfo *places = NULL;
    const char *reason = resolve(address, &places);
    if (reason)
        return reason;
    for (const struct addrinfo *place = places; place; place = place->ai_next) {
        Address own = address_of(place->ai_addr);
        listener->is_on_loopback = address_is_loopback(&own);
        if (!listener->is_on_loopback && !may_leave_loopback) {
            reason = "Beyond loopback, anyone could use it. Give --tokens FILE, or --allow-anonymous if that is meant";
            break;
        }
        reason = listen_at(listener, place);
        /* Another daemon has this name: taking its other address would split the clients between the two. */
        if (!reason || errno == EADDRINUSE)
            break;
    }
    freeaddrinfo(places);
    return reason;
}
