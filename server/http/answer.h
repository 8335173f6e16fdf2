/*
 * Makes a request's reply. A small request is tried on its connection's thread, with no hand-over. One that is large,
 * or that proves slow there, goes to the workers, so that the thread's other connections need not wait for it.
 */
#pragma once

#include "http/exchange.h"

/* Makes the reply on this thread and returns true; or suspends the connection until it has one. */
bool answer_begin(Exchange *exchange);
