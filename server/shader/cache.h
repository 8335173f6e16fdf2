/* What building a shader needs of the cache, beyond shader.h. */
#pragma once

#include "shader/entry.h"

bool shader_keys_match(const ShaderKey *a, const ShaderKey *b);

/* NULL if it has none. */
const PassStore *shader_cache_passes(const ShaderCache *cache);

/* Those that the process could use when the cache was opened. */
unsigned shader_cache_processors(const ShaderCache *cache);

/* Becomes a holder, unless the entry is too large or another thread has built the same meanwhile. */
void shader_cache_keep(ShaderCache *cache, Entry *entry);
