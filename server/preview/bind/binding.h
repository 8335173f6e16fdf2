/* Turns described state, which may be faulty in any way, into state that the renderer can trust. */
#pragma once

#include "preview/bind/subject.h"

Subject *subject_bind(Job *job, const Description *description, const Device *device, const PreviewRequest *request);
