/* A reply's headers, and the two ways to send it. */
#pragma once

#include "http/exchange.h"

enum MHD_Result sending_queue(Exchange *exchange);
/* Writes the reply past libmicrohttpd, which takes none in mid-upload. The connection must not be used again. */
void sending_interject(Exchange *exchange);
