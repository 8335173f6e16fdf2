/* A JSON file that steers a run: the project file, a device, a baseline. */
#pragma once

#include "base/node.h"

/* Returns the file's object, after `read`, unless NULL, has seen it. A refusal gains the file's name and the place. */
const JsonNode *settings_read(Job *job, const char *path, void (*read)(Job *job, const JsonNode *json, void *context),
                              void *context);
