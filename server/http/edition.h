/* The service as last loaded. A request keeps the edition that it began with, so a reload waits for nobody. */
#pragma once

#include "http/failure.h"
#include "http/settings.h"
#include "service/service.h"

#include <pthread.h>

typedef struct Edition {
    Service *service;
    atomic_size_t users;
} Edition;

typedef struct Editions {
    pthread_mutex_t lock;
    Edition *current;
} Editions;

#define EDITIONS_INITIALIZER                                                                                           \
    {                                                                                                                  \
        PTHREAD_MUTEX_INITIALIZER                                                                                      \
    }

/* Makes a new edition the current one, or keeps the old if the profiles are faulty. */
bool editions_load(Editions *editions, const Settings *settings, Failure *failure);
void editions_release(Editions *editions);

Edition *edition_borrow(Editions *editions);
void edition_give_back(Edition *edition);
