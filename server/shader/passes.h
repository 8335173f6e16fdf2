/* Somewhere beyond this process that remembers which code the validator has passed. */
#pragma once

#include "shader/environment.h"

/* All that the validator said of valid code; as in a Validation. It has no padding. */
typedef struct Pass {
    uint8_t needed_layouts, is_plain, needed_descriptors;
} Pass;

/*
 * `code` is what the validator reads, so its specialisation is applied. Both are called from any thread, and may
 * fail in silence. The environment and the code are all that a pass depends on, apart from the program itself.
 */
typedef struct PassStore PassStore;
struct PassStore {
    bool (*recall)(const PassStore *store, Code code, Environment environment, Pass *pass);
    void (*remember)(const PassStore *store, Code code, Environment environment, Pass pass);
};
