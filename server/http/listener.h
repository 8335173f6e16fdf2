/* The daemon's listening socket. */
#pragma once

#include <stdbool.h>

enum { LISTENER_ADDRESS_SIZE = 128 };

typedef struct Listener {
    int socket;
    bool is_ipv6;
    char address[LISTENER_ADDRESS_SIZE]; /* HOST:PORT as bound, so with the port that the system chose for 0 */
} Listener;

/* `address` is HOST:PORT, with an IPv6 address in brackets. Returns NULL, or the reason for failing. */
const char *listener_open(Listener *listener, const char *address);
