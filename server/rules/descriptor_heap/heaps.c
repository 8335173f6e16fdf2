#include "rules/descriptor_heap/heaps.h"

bool heap_state_may_be_elsewhere(Check *c)
{
    const char *reason = NULL;
    if (!c->recording->heaps.has_commands)
        reason = "No command before it binds a heap or pushes data, so those are taken to be left out and right.";
    else if (relies_on(c, FEATURE(commandBufferInheritance)))
        reason = "With commandBufferInheritance, that may come from another command buffer.";
    if (reason)
        unchecked_at(c, command_place(c->command),
                     "This command needs a descriptor heap or push data that its command buffer does not set. %s",
                     reason);
    return reason != NULL;
}
