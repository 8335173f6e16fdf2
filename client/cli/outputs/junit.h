/* JUnit XML on standard output: a suite for each description, with a case for each device. */
#pragma once

#include "cli/policy/policy.h"

void junit_begin(void);
/* `job` is the outcome's. If that fails, nothing is written. */
void junit_add(Job *job, const Policy *policy, const Options *options, const json_t *outcome);
/* `trouble`, unless NULL, says why the run as a whole is not complete. */
void junit_end(Job *job, const char *trouble);
/* In place of junit_end(), for a run whose own job has failed. It takes no memory. */
void junit_break_off(void);
