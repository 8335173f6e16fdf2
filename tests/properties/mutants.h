/* A fuzz target as a cmocka test: the same mutants in every run. */
#pragma once

#include "fuzz/targets/targets.h"
#include "support/testing.h"

/*
 * A mutant that vkvet can read is the parent of the next, for a few generations. Each faulty one is kept in the build
 * folder, and fails the test. VKVET_MUTANTS gives another count, and with it other mutants.
 */
void mutants_run(const Target *target, const Service *service, size_t usual_count);
