#include "faults/injector/board.h"

#include "base/bytes.h"

#include <fcntl.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <unwind.h>

enum { MOST_FAULTS = 4, MOST_SITES = 1024, MOST_VISITS = 1 << 18, FRAMES_IN_CONTEXT = 8 };

typedef struct Fault {
    uint32_t site, visit, failure;
    uint32_t is_lasting; /* from then on, every call fails that can fail in this way */
    atomic_uint has_struck;
} Fault;

typedef struct Site {
    atomic_uint address; /* from the start of the program; 0 for a free place */
    atomic_uint visits, strikes;
    Failures failures;
    char call[44];
} Site;

typedef struct Visit {
    uint32_t site, number;
    uint32_t context; /* a digest of the nearest callers */
} Visit;

typedef struct Board {
    atomic_uint is_armed, is_survey, visit_count;
    Fault faults[MOST_FAULTS];
    Site sites[MOST_SITES];
    Visit visits[MOST_VISITS]; /* only of a survey */
} Board;

extern const char program_start[] __asm__("__executable_start"), program_end[] __asm__("etext");

static Board *board;

void board_open(const char *path)
{
    int file = open(path, O_RDWR);
    void *memory = mmap(NULL, sizeof *board, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (memory == MAP_FAILED)
        abort();
    close(file);
    board = memory;
}

/* 0 in a shared library, whose place changes from run to run. */
static uint32_t offset_of(uintptr_t address)
{
    return address > (uintptr_t)program_start && address < (uintptr_t)program_end
               ? (uint32_t)(address - (uintptr_t)program_start)
               : 0;
}

static Site *find_site(uint32_t address, const char *call, Failures failures)
{
    for (uint32_t i = 0; i < MOST_SITES; i++) {
        Site *site = &board->sites[(address + i) % MOST_SITES];
        unsigned present = 0;
        if (atomic_compare_exchange_strong(&site->address, &present, address)) {
            site->failures = failures;
            strncpy(site->call, call, sizeof site->call - 1);
            return site;
        }
        if (present == address)
            return site;
    }
    abort();
}

typedef struct Context {
    uint64_t digest;
    int frames;
} Context;

static _Unwind_Reason_Code add_frame(struct _Unwind_Context *frame, void *argument)
{
    Context *context = argument;
    context->digest = bytes_mix(context->digest, offset_of(_Unwind_GetIP(frame)));
    return ++context->frames < FRAMES_IN_CONTEXT ? _URC_NO_REASON : _URC_END_OF_STACK;
}

static void note_visit(uint32_t address, uint32_t number)
{
    unsigned index = board->visit_count++;
    if (index >= MOST_VISITS)
        return;
    Context context = {0};
    _Unwind_Backtrace(add_frame, &context);
    board->visits[index] = (Visit){address, number, (uint32_t)context.digest};
}

static int planned_failure(uint32_t address, uint32_t number, Failures failures)
{
    for (Fault *fault = board->faults; fault < board->faults + MOST_FAULTS && fault->failure; fault++) {
        bool is_due = fault->has_struck ? fault->is_lasting : fault->site == address && number >= fault->visit;
        if (is_due && memchr(failures.list, (int)fault->failure, sizeof failures.list)) {
            fault->has_struck = true;
            return (int)fault->failure;
        }
    }
    return 0;
}

int board_visit(const char *call, const void *site, Failures failures)
{
    if (!board || !board->is_armed || !failures.list[0])
        return 0;
    /* A call that was the last act of a library's callback returns to the library. */
    uint32_t address = offset_of((uintptr_t)site);
    address = address ? address : (uint32_t)((uintptr_t)call - (uintptr_t)program_start);
    Site *counts = find_site(address, call, failures);
    uint32_t number = ++counts->visits;
    if (board->is_survey)
        note_visit(address, number);
    int failure = planned_failure(address, number, failures);
    if (!failure)
        return 0;
    counts->strikes++;
    if (failure != SHORT)
        errno = failure == WOULD_BLOCK ? EAGAIN : failure == LOST_STDERR ? EIO : failure > SHORT ? ENOMEM : failure;
    return failure;
}
