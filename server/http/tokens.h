/* The bearer tokens that the daemon accepts. Only their digests are kept. Safe to call from any thread. */
#pragma once

#include "http/failure.h"

#include <pthread.h>

typedef struct Token {
    uint8_t digest[32];
    unsigned line;     /* in the file; what the log calls this token */
    bool is_undecided; /* there was no memory to compare it */
} Token;

typedef struct Tokens {
    pthread_mutex_t lock;
    Buffer list; /* of Token */
} Tokens;

#define TOKENS_INITIALIZER                                                                                             \
    {                                                                                                                  \
        PTHREAD_MUTEX_INITIALIZER                                                                                      \
    }

/* Replaces all tokens, or keeps them if the file is faulty. The failure never quotes the file. */
bool tokens_load(Tokens *tokens, const char *path, Failure *failure);
void tokens_release(Tokens *tokens);

/* The token in an Authorization header, which may be NULL; its line is 0 if there is none that is known. */
Token tokens_find(Tokens *tokens, const char *authorization);
