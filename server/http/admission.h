/* What is refused before its body is read. */
#pragma once

#include "http/exchange.h"

/* Gives the exchange a reply if its headers already settle that. */
void admission_decide(Exchange *exchange);
