/* Carries requests between libmicrohttpd and the routes. */
#pragma once

#include "http/listener.h"
#include "http/settings.h"
#include "service/service.h"

typedef struct Server {
    const Settings *settings;
    const Service *service;
    struct MHD_Daemon *daemon;
} Server;

/* Answers on threads of its own, and takes the socket over. `server` must stay in place until it is stopped. */
bool server_start(Server *server, const Listener *listener);
void server_stop(Server *server);
