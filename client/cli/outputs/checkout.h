/* Where files lie in the checkout, which is how a code host knows them. */
#pragma once

#include "base/job.h"

#include <limits.h>

/* May start as zero. */
typedef struct Checkout {
    char root[PATH_MAX + 1]; /* absolute, with its last slash; "" until one is found */
} Checkout;

/*
 * The path from the root with its links resolved, or an absolute one for a file outside. The root is that of the Git
 * checkout which holds the working folder, or else the first file that is in one. With neither, it is
 * GITHUB_WORKSPACE; and without that, `path` stays as it is.
 */
const char *checkout_locate(Job *job, Checkout *checkout, const char *path);
