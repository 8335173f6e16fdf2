/* Which Host and Origin headers are the daemon's own, and which are a stranger's. */
#pragma once

#include "http/settings.h"
#include "http/uri.h"

/*
 * Whether no stranger's web page can have `host` as its own: localhost, a loopback address, a name in the settings,
 * or, for a daemon that listens beyond loopback, any address in numbers. A name could be pointed here by its owner.
 */
bool host_is_own(const Settings *settings, bool is_on_loopback, const Authority *host);

/* Whether the page came from `host` itself, which may be NULL. A proxy may have taken TLS off. */
bool origin_is_own(const char *text, const Authority *host);
bool origin_is_listed(const Settings *settings, const char *text);
