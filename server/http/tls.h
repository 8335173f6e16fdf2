/* The daemon's certificate and key. */
#pragma once

#include "http/failure.h"
#include "http/settings.h"

typedef struct Tls {
    Buffer certificate, key; /* PEM */
} Tls;

/* Reads both files, and checks that they belong together. The caller releases `tls` in any case. */
bool tls_load(Tls *tls, const Settings *settings, Failure *failure);
void tls_release(Tls *tls);
