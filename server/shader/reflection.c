#include "shader/reflector.h"

#include <stdlib.h>

typedef struct Gathered {
    Reflection *reflection;
    uint32_t *capabilities;
    const char **extensions;
    SpecConstant *spec_constants;
    const uint32_t **entries;
    const Id *workgroup_size; /* the constant with that built-in, which outranks any execution mode */
} Gathered;

static VkShaderStageFlagBits stage_of_model(uint32_t model)
{
    if (model <= SpvExecutionModelGLCompute)
        return VK_SHADER_STAGE_VERTEX_BIT << model;
    static const uint32_t stages[][2] = {
        {SpvExecutionModelTaskNV, VK_SHADER_STAGE_TASK_BIT_EXT},
        {SpvExecutionModelTaskEXT, VK_SHADER_STAGE_TASK_BIT_EXT},
        {SpvExecutionModelMeshNV, VK_SHADER_STAGE_MESH_BIT_EXT},
        {SpvExecutionModelMeshEXT, VK_SHADER_STAGE_MESH_BIT_EXT},
        {SpvExecutionModelRayGenerationKHR, VK_SHADER_STAGE_RAYGEN_BIT_KHR},
        {SpvExecutionModelIntersectionKHR, VK_SHADER_STAGE_INTERSECTION_BIT_KHR},
        {SpvExecutionModelAnyHitKHR, VK_SHADER_STAGE_ANY_HIT_BIT_KHR},
        {SpvExecutionModelClosestHitKHR, VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR},
        {SpvExecutionModelMissKHR, VK_SHADER_STAGE_MISS_BIT_KHR},
        {SpvExecutionModelCallableKHR, VK_SHADER_STAGE_CALLABLE_BIT_KHR},
    };
    for (size_t i = 0; i < COUNT_OF(stages); i++)
        if (stages[i][0] == model)
            return stages[i][1];
    return 0;
}

/* 0 if it is not known. */
static uint32_t known_value(const Id *id)
{
    return id->is_known ? (uint32_t)id->value : 0;
}

static void reflect_modes(Reflector *reflector, EntryPoint *entry, const Id *function)
{
    Mode *modes = NULL;
    for (const Note *note = function->notes; note; note = note->next) {
        uint32_t opcode = opcode_of(note->instruction);
        module_spend(reflector->module, 1);
        if (opcode != SpvOpExecutionMode && opcode != SpvOpExecutionModeId)
            continue;
        Mode *mode = JOB_APPEND(reflector->kept, modes, entry->mode_count);
        mode->kind = word_of(note->instruction, 2);
        for (uint32_t i = 0; i < COUNT_OF(mode->values); i++)
            mode->values[i] = opcode == SpvOpExecutionMode
                                  ? word_of(note->instruction, 3 + i)
                                  : known_value(module_operand(reflector->module, note->instruction, 3 + i));
        if (mode->kind == SpvExecutionModeLocalSize || mode->kind == SpvExecutionModeLocalSizeId)
            memcpy(entry->workgroup, mode->values, sizeof entry->workgroup);
    }
    entry->modes = modes;
}

static void reflect_entry(Reflector *reflector, EntryPoint *entry, const uint32_t *instruction, const Id *size)
{
    entry->name = job_printf(reflector->kept, "%s", string_of(instruction, 3));
    entry->quoted_name = name_quote(reflector, entry->name);
    entry->model = word_of(instruction, 1);
    entry->stage = stage_of_model(entry->model);
    reflect_modes(reflector, entry, module_operand(reflector->module, instruction, 2));
    for (uint32_t axis = 0; size && axis < COUNT_OF(entry->workgroup); axis++)
        entry->workgroup[axis] = known_value(constant_part(reflector->module, size, axis));
    access_walk(reflector, word_of(instruction, 2), &entry->uses);
    interface_reflect(reflector, entry, instruction);
    resources_reflect(reflector, entry);
    flaws_in_entry(reflector, entry, instruction);
    flaws_in_offsets(reflector, entry, instruction);
}

static void gather_constant(Reflector *reflector, Gathered *gathered, const Id *id)
{
    Reflection *reflection = gathered->reflection;
    if (decor_or(id->decorations, DECOR_BUILT_IN, NOT_DECORATED) == SpvBuiltInWorkgroupSize)
        gathered->workgroup_size = id;
    if (id_opcode(id) < SpvOpSpecConstantTrue || id_opcode(id) > SpvOpSpecConstantOp)
        return;
    reflection->is_specializable = true;
    if (!decor_has(id->decorations, DECOR_SPEC_ID))
        return;
    SpecConstant constant = {id_name(reflector, id, NULL), id->decorations->values[DECOR_SPEC_ID], id->type->width / 8};
    *JOB_APPEND(reflector->kept, gathered->spec_constants, reflection->spec_constant_count) = constant;
}

static void gather(Reflector *reflector, Gathered *gathered, const uint32_t *instruction)
{
    Reflection *reflection = gathered->reflection;
    Job *kept = reflector->kept;
    const Id *result = module_result(reflector->module, instruction);
    uint32_t opcode = opcode_of(instruction);
    if (opcode == SpvOpCapability)
        *JOB_APPEND(kept, gathered->capabilities, reflection->capability_count) = word_of(instruction, 1);
    else if (opcode == SpvOpExtension)
        *JOB_APPEND(kept, gathered->extensions, reflection->extension_count) =
            module_text(kept, string_of(instruction, 1), LONGEST_NAME);
    else if (opcode == SpvOpEntryPoint)
        *JOB_APPEND(reflector->module->job, gathered->entries, reflection->entry_count) = instruction;
    else if (result && result->is_constant)
        gather_constant(reflector, gathered, result);
    uses_note(reflector, &reflection->uses, instruction);
    flaws_in_instruction(reflector, instruction);
}

static int compare_constants(const void *left, const void *right)
{
    uint32_t a = ((const SpecConstant *)left)->id;
    uint32_t b = ((const SpecConstant *)right)->id;
    return (a > b) - (a < b);
}

const Reflection *shader_reflect(Job *kept, Job *scratch, Code code)
{
    Reflection *reflection = JOB_NEW(kept, Reflection);
    Reflector reflector = {kept, module_index(scratch, code, origin_trace, NULL), reflection->flaws};
    Gathered gathered = {reflection};
    FOR_EACH_INSTRUCTION(instruction, code)
        gather(&reflector, &gathered, instruction);
    if (gathered.spec_constants)
        qsort(gathered.spec_constants, reflection->spec_constant_count, sizeof(SpecConstant), compare_constants);
    EntryPoint *entries = JOB_NEW_ARRAY(kept, EntryPoint, reflection->entry_count);
    for (uint32_t i = 0; gathered.entries && i < reflection->entry_count; i++)
        reflect_entry(&reflector, &entries[i], gathered.entries[i], gathered.workgroup_size);
    reflection->version = code.words[HEADER_VERSION];
    reflection->capabilities = gathered.capabilities;
    reflection->extensions = gathered.extensions;
    reflection->spec_constants = gathered.spec_constants;
    reflection->entries = entries;
    return reflection;
}
