#include "shader/scan.h"

#include "shader/tools.h"

Variable *declared_variable(const Scan *scan)
{
    uint32_t opcode = opcode_of(scan->instruction);
    if (opcode != SpvOpVariable && opcode != SpvOpUntypedVariableKHR)
        return NULL;
    return operand(scan, 2)->definition == scan->instruction ? operand(scan, 2)->origin.variable : NULL;
}

void note_in(const Scan *scan, bool does, const char **by)
{
    if (!does || *by)
        return;
    Variable *variable = declared_variable(scan);
    *by = variable ? variable_name(scan->reflector, variable)
                   : job_printf(scan->reflector->kept, "Op%s", spvOpcodeString(opcode_of(scan->instruction)));
}

void note_float(const Scan *scan, const Type *type, Use first)
{
    for (unsigned i = 0; i < 3 && type->scalar == SCALAR_FLOAT && !type->has_encoding; i++)
        note_if(scan, type->width == 16U << i, first + i);
}

void span_add(Span *span, double value)
{
    *span = span->is_set ? (Span){true, MINIMUM(span->least, value), MAXIMUM(span->most, value)}
                         : (Span){true, value, value};
}

void measure_operand(const Scan *scan, Measure which, uint32_t index)
{
    if (operand(scan, index)->is_known)
        measure(scan, which, (uint32_t)operand(scan, index)->value);
}

void note_memory_scope(const Scan *scan, uint32_t index)
{
    note_if(scan, operand_is(scan, index, SpvScopeDevice), USE_DEVICE_SCOPE);
    note_if(scan, operand_is(scan, index, SpvScopeQueueFamily), USE_QUEUE_FAMILY_SCOPE);
}
