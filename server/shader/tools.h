/* SPIRV-Tools' C interface. */
#pragma once

/* Its header defines this constant, which in C every file that includes it would export. */
#pragma weak kDefaultMaxIdBound
#include <spirv-tools/libspirv.h>
