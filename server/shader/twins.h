/* Most code gets the same result on several kinds of device, and then is validated and reflected only once. */
#pragma once

#include "shader/shader.h"

/* A cached shader that stands for `key`, though built for another environment; or NULL. It lasts as the job does. */
const Shader *twin_find(Job *job, ShaderCache *cache, const ShaderKey *key);
