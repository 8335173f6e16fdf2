/* Works out from a module's decorations which block layouts it needs, so that the validator has to read it only once.
 */
#pragma once

#include "shader/environment.h"

/*
 * The fewest of `allowed` that suit the offsets and strides of `code`, in which code_fault() finds nothing. It may name
 * too few, which the validator then notices, but never too many. 0 if it cannot tell.
 */
uint8_t layouts_predict(Code code, uint8_t allowed);
