#include "base/budget.h"

const RequestLimits default_limits = {.nesting = DEEPEST_NESTING,
                                      .references = DEEPEST_REFERENCE,
                                      .objects = 250000,
                                      .commands = 1000000,
                                      .findings = 1000,
                                      .work = 1000,
                                      .preview_work = 20000};

static _Thread_local Budget *in_use;

void budget_use(Budget *budget)
{
    in_use = budget;
}

Budget *budget_current(void)
{
    static _Thread_local Budget unhurried = {&default_limits};
    return in_use ? in_use : &unhurried;
}

bool budget_is_overdue(const Budget *budget)
{
    return budget && budget->deadline && clock_now() > budget->deadline;
}

/* Processor time decides, since a thread may merely have been kept waiting. Reading it is a system call, so the
 * attempts that end within a millisecond never do. */
bool budget_gives_up(Budget *budget)
{
    if (!budget->quick_since || budget->is_given_up || clock_now() - budget->quick_since < MILLISECOND)
        return budget->is_given_up;
    Nanoseconds spent = clock_read(CLOCK_THREAD_CPUTIME_ID);
    if (!budget->processor_time_mark)
        budget->processor_time_mark = spent;
    budget->is_given_up = spent - budget->processor_time_mark > 4 * MILLISECOND;
    return budget->is_given_up;
}
