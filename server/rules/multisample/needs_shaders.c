#include "rules/check.h"

RULES_UNCHECKED("It needs the shader's code.", 01524, 07487);
