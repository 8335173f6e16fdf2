/* What building a shader needs of the cache, beyond shader.h. */
#pragma once

#include "shader/entry.h"

/* Becomes a holder, unless the entry is too large or another thread has built the same meanwhile. */
void shader_cache_keep(ShaderCache *cache, Entry *entry);
