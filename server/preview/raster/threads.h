/* Threads for a few milliseconds of work. */
#pragma once

enum { MAX_THREADS = 16 };

/*
 * Calls work(context, 0) here and work(context, 1) to work(context, count - 1) on new threads, and waits for all.
 * Calls are left out if the system has no more threads, so those that run must share the work between them.
 */
void threads_run(unsigned count, void (*work)(void *context, unsigned index), void *context);
