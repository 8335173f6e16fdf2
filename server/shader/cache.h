/* What building a shader needs of the cache, beyond shader.h. */
#pragma once

#include "shader/entry.h"

/* NULL if it has none. */
const PassStore *shader_cache_passes(const ShaderCache *cache);

/* Becomes a holder, unless the entry is too large or another thread has built the same meanwhile. */
void shader_cache_keep(ShaderCache *cache, Entry *entry);
