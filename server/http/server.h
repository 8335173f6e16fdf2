/* Starts the daemon, looks after it and ends it. */
#pragma once

#include "http/state.h"

/* Answers on threads of its own. `server` must be all zero and last as long as the process; release it in any case. */
bool server_start(Server *server, const Settings *settings, Failure *failure);
/* Reads profiles and tokens again; each keeps its old state if its files are faulty. */
void server_reload(Server *server);
/* To be called a few times a second. */
void server_tend(Server *server);
/* Once it has started, only in PHASE_CLOSING with nothing under way. */
void server_release(Server *server);
