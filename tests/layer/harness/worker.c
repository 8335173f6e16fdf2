#include "layer/harness/worker.h"

#include "layer/harness/give_up.h"
#include "layer/harness/trial.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

/* The layer loops over, and allocates for, whatever a count claims. Stand-ins last as long as the device. */
enum { MOST_SECONDS = 2, MOST_MEMORY = 1 << 30, MOST_TRIALS = 1000 };

typedef struct Child {
    const Worker *worker;
    Session session;
    char *line;
} Child;

/* A description may enable what no application could, as `generous` does; the device is made all the same. */
static bool count_missing_extension(void *context, const char *id, const char *message)
{
    (void)message;
    *(size_t *)context += strstr(id, "-ppEnabledExtensionNames-0138") != NULL;
    return false;
}

static void play_line(Job *job, void *context)
{
    Child *child = context;
    Outcome *outcome = child->worker->outcome;
    Trial trial = trial_decode(job, child->worker->profiles, child->line);
    if (!session_is_for(&child->session, &trial.device)) {
        outcome->missing_extensions = 0;
        child->session.listener = (Listener){count_missing_extension, &outcome->missing_extensions};
        session_open(job, &child->session, &trial.device);
    }
    outcome->has_device = true;
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {MOST_SECONDS}}, NULL);
    play(job, &child->session, trial.description, &outcome->playback);
    setitimer(ITIMER_PROF, &(struct itimerval){0}, NULL);
}

static _Noreturn void serve(const Worker *worker, FILE *trials, int receipts)
{
    static Child child;
    child.worker = worker;
    setrlimit(RLIMIT_AS, &(struct rlimit){MOST_MEMORY, MOST_MEMORY});
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    close(STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    for (size_t capacity = 0; getline(&child.line, &capacity, trials) > 0;) {
        Job job = job_make(MOST_MEMORY);
        if (!job_try(&job, play_line, &child) || write(receipts, "", 1) != 1)
            break;
        job_release(&job);
    }
    _exit(EXIT_SUCCESS);
}

static void start(Worker *worker)
{
    int down[2];
    int up[2];
    if (!worker->outcome)
        worker->outcome = mmap(NULL, sizeof(Outcome), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (worker->outcome == MAP_FAILED || pipe(down) != 0 || pipe(up) != 0)
        give_up("There is no room for another process.");
    worker->child = fork();
    if (worker->child < 0)
        give_up("There is no room for another process.");
    if (worker->child == 0) {
        close(down[1]);
        serve(worker, fdopen(down[0], "r"), up[1]);
    }
    close(down[0]);
    close(up[1]);
    worker->trials = fdopen(down[1], "w");
    worker->receipts = up[0];
}

void worker_stop(Worker *worker)
{
    if (!worker->child)
        return;
    fclose(worker->trials);
    close(worker->receipts);
    waitpid(worker->child, NULL, 0);
    worker->child = 0;
}

Outcome *worker_play(Worker *worker, const char *line)
{
    if (!worker->child)
        start(worker);
    Outcome *outcome = worker->outcome;
    outcome->has_device = false;
    memset(&outcome->playback, 0, sizeof outcome->playback);
    fprintf(worker->trials, "%.*s\n", (int)strcspn(line, "\n"), line);
    fflush(worker->trials);
    char receipt = 0;
    if (read(worker->receipts, &receipt, 1) != 1 || ++worker->trial_count % MOST_TRIALS == 0)
        worker_stop(worker);
    if (!outcome->has_device)
        give_up("No device could be made.");
    return outcome;
}
