#include "http/rate.h"

#include "base/macros.h"

void rate_init(RateLimit *rate, size_t each_second, size_t burst)
{
    pthread_mutex_init(&rate->lock, NULL);
    rate->interval = SECOND / (Nanoseconds)each_second;
    rate->credit = rate->interval * (Nanoseconds)(burst - 1);
}

/* A new client takes the place of the one that owes least, so a crowd cannot make a heavy user be forgotten. */
static RateEntry *find_entry(RateLimit *rate, uint64_t client)
{
    RateEntry *set = rate->entries[(client * 0x9E3779B97F4A7C15U >> 32) % RATE_SETS];
    RateEntry *least = set;
    for (RateEntry *entry = set; entry < set + RATE_WAYS; entry++) {
        if (entry->client == client)
            return entry;
        if (entry->paid_until < least->paid_until)
            least = entry;
    }
    *least = (RateEntry){client};
    return least;
}

Nanoseconds rate_admit(RateLimit *rate, uint64_t client, Nanoseconds now)
{
    pthread_mutex_lock(&rate->lock);
    RateEntry *entry = find_entry(rate, client);
    Nanoseconds start = MAXIMUM(entry->paid_until, now);
    Nanoseconds wait = MAXIMUM(start - rate->credit - now, 0);
    if (wait == 0)
        entry->paid_until = start + rate->interval;
    pthread_mutex_unlock(&rate->lock);
    return wait;
}
