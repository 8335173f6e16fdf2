#include "rules/check.h"

RULES_UNCHECKED("It needs the shader's code.", 04552, 07468, 07939, 08715, 08716, 08734, 08919, 08936, 08937, 08963,
                09203, 09239, 09372);
