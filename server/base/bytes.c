#include "base/bytes.h"

#include <sys/random.h>

uint64_t bytes_secret[2] = {UINT64_C(0x9E3779B97F4A7C15), UINT64_C(0xD6E8FEB86659FD93)};

/* Before any other constructor fills a table. With no entropy at hand the hash is weaker, and as right. */
__attribute__((constructor(101))) static void choose_secret(void)
{
    uint64_t random[2];
    if (getrandom(random, sizeof random, GRND_NONBLOCK) == sizeof random)
        for (size_t i = 0; i < 2; i++)
            bytes_secret[i] = random[i] | 1;
}
