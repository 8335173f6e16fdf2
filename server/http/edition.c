#include "http/edition.h"

#include <stdlib.h>

static void replace(Editions *editions, Edition *edition)
{
    pthread_mutex_lock(&editions->lock);
    Edition *old = editions->current;
    editions->current = edition;
    pthread_mutex_unlock(&editions->lock);
    if (old)
        edition_give_back(old);
}

bool editions_load(Editions *editions, const Settings *settings, Failure *failure)
{
    char *error = NULL;
    Service *service = service_open(&(ServiceOptions){settings->profiles, (unsigned)settings->threads,
                                                      settings->max_memory, settings->shader_cache},
                                    &error);
    Edition *edition = service ? malloc(sizeof *edition) : NULL;
    if (!edition) {
        failure_set(failure, "%s", error ? error : "Out of memory.");
        free(error);
        service_close(service);
        return false;
    }
    edition->service = service;
    atomic_init(&edition->users, 1);
    replace(editions, edition);
    return true;
}

void editions_release(Editions *editions)
{
    replace(editions, NULL);
}

Edition *edition_borrow(Editions *editions)
{
    pthread_mutex_lock(&editions->lock);
    Edition *edition = editions->current;
    atomic_fetch_add(&edition->users, 1);
    pthread_mutex_unlock(&editions->lock);
    return edition;
}

void edition_give_back(Edition *edition)
{
    if (atomic_fetch_sub(&edition->users, 1) == 1) {
        service_close(edition->service);
        free(edition);
    }
}
