/* The descriptor heaps and push data that a command buffer has at one point of its recording. */
#pragma once

#include "model/objects.h"

typedef enum Heap { HEAP_SAMPLER, HEAP_RESOURCE, HEAP_COUNT } Heap;

typedef struct HeapBinding {
    const VkBindHeapInfoEXT *info; /* NULL if no heap is bound */
    const Command *undone_by;      /* the latest command that ended a binding */
} HeapBinding;

/* Push data is followed in words of four bytes. What lies beyond these is taken to be set. */
enum { MOST_PUSH_WORDS = 1024 };

typedef struct HeapState {
    bool has_commands; /* one that binds a heap or pushes data has come */
    HeapBinding bindings[HEAP_COUNT];
    bool has_push_data;
    uint64_t pushed_words[MOST_PUSH_WORDS / 64];
    const Command *push_undone_by;
} HeapState;

/* Makes a zeroed state that before the first command. `inheritance` is NULL for a primary. */
void heap_state_begin(HeapState *state, const VkCommandBufferInheritanceInfo *inheritance);
/* Follows the heap commands, and the descriptor set commands that invalidate what those have set. */
void heap_state_apply(HeapState *state, const Command *command);
/* `command` makes all state undefined. A heap outlasts vkCmdExecuteCommands if each command buffer inherits it. */
void heap_state_reset(HeapState *state, const Command *command);

/* Whether any byte from `start` up to `end` has been pushed. */
bool heap_state_has_pushed(const HeapState *state, uint64_t start, uint64_t end);

/* The pointer to the bind info, which is also a place; NULL if `inheritance` is NULL or says nothing of heaps. */
const VkBindHeapInfoEXT *const *inherited_heap(const VkCommandBufferInheritanceInfo *inheritance, Heap heap);
