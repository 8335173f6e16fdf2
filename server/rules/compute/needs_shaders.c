#include "rules/check.h"

RULES_UNCHECKED("It needs the shader's code.", 00702, 09178);
