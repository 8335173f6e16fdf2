/* The daemon's listening socket, and addresses. */
#pragma once

#include <netinet/in.h>
#include <stdbool.h>
#include <stdint.h>

enum { LISTENER_ADDRESS_SIZE = 128 };

typedef struct Listener {
    int socket;
    bool is_ipv6, is_on_loopback;
    char address[LISTENER_ADDRESS_SIZE]; /* HOST:PORT as bound, so with the port that the system chose for 0 */
} Listener;

/* `address` is HOST:PORT, with an IPv6 address in brackets. Returns NULL, or the reason for failing. */
const char *listener_open(Listener *listener, const char *address, bool may_leave_loopback);

typedef union Address {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
} Address;

bool address_is_loopback(const Address *address);
/* Writes a client's address, and returns what tells it from others: for IPv6 its /64, which one host may own whole. */
uint64_t address_describe(const struct sockaddr *client, char text[INET6_ADDRSTRLEN]);
