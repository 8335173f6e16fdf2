#include "preview/raster/threads.h"

#include <pthread.h>
#include <sched.h>
#include <stdbool.h>

typedef struct Helper {
    pthread_t thread;
    void (*work)(void *context, unsigned index);
    void *context;
    unsigned index;
} Helper;

#ifdef __GLIBC__
/* Linux may queue a new thread behind its busy parent for longer than the whole picture takes. */
static void avoid_this_processor(pthread_attr_t *attributes)
{
    cpu_set_t allowed;
    int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) < 2)
        return;
    CPU_CLR(here, &allowed);
    pthread_attr_setaffinity_np(attributes, sizeof allowed, &allowed);
}
#else
static void avoid_this_processor(pthread_attr_t *attributes)
{
    (void)attributes;
}
#endif

static void *run_helper(void *argument)
{
    const Helper *helper = argument;
    helper->work(helper->context, helper->index);
    return NULL;
}

static bool start_helper(Helper *helper)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    avoid_this_processor(&attributes);
    bool started = pthread_create(&helper->thread, &attributes, run_helper, helper) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

void threads_run(unsigned count, void (*work)(void *context, unsigned index), void *context)
{
    Helper helpers[MAX_THREADS];
    unsigned running = 1;
    for (; running < count && running < MAX_THREADS; running++) {
        helpers[running] = (Helper){.work = work, .context = context, .index = running};
        if (!start_helper(&helpers[running]))
            break;
    }
    work(context, 0);
    for (unsigned i = 1; i < running; i++)
        pthread_join(helpers[i].thread, NULL);
}
