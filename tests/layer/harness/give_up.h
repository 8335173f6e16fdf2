#pragma once

#include <stdio.h>
#include <stdlib.h>

/* Ends the program with a line on standard error, given as to printf. */
#define give_up(...) (fprintf(stderr, __VA_ARGS__), fputc('\n', stderr), exit(EXIT_FAILURE))
