/* Memory for large requests. Touching fresh small pages costs more than checking what is put on them. */
#pragma once

#include <stddef.h>

enum { HUGE_PAGE = 2 << 20, MOST_SPARE_PAGES = 8 };

/* Uninitialised, and on huge pages where the kernel grants them. NULL if it has no room. Safe from any thread. */
void *huge_pages_take(size_t size);
/* Returns it to the system, but for a few single pages that are kept for the next request. */
void huge_pages_give_back(void *memory, size_t size);
