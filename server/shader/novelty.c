#include "shader/novelty.h"

#include "base/macros.h"
#include "shader/needs.h"
#include "shader/tools.h"

#include <stdio.h>

enum { LONGEST_PROBE = 64, MINOR_VERSION_MASK = 0xFF00 };

static bool knows_header(spv_context context, uint32_t version, const uint32_t *instruction)
{
    const uint32_t words[] = {SpvMagicNumber, version, 0, 1, 0, instruction[0], instruction[1]};
    return spvBinaryParse(context, NULL, words, COUNT_OF(words), NULL, NULL, NULL) == SPV_SUCCESS;
}

/* The validator only warns of an extension that it does not know, so ask it about a module that has nothing else. */
static bool knows_extension(spv_context context, const uint32_t *instruction)
{
    const uint32_t start[] = {SpvMagicNumber,
                              VERSION_1_0,
                              0,
                              1,
                              0,
                              2 << SpvWordCountShift | SpvOpCapability,
                              SpvCapabilityShader,
                              2 << SpvWordCountShift | SpvOpCapability,
                              SpvCapabilityLinkage};
    const uint32_t end[] = {3 << SpvWordCountShift | SpvOpMemoryModel, SpvAddressingModelLogical,
                            SpvMemoryModelGLSL450};
    uint32_t words[COUNT_OF(start) + LONGEST_PROBE + COUNT_OF(end)];
    size_t length = length_of(instruction);
    if (length > LONGEST_PROBE)
        return true;
    memcpy(words, start, sizeof start);
    memcpy(words + COUNT_OF(start), instruction, length * sizeof *words);
    memcpy(words + COUNT_OF(start) + length, end, sizeof end);
    spv_diagnostic diagnostic = NULL;
    spvValidateBinary(context, words, COUNT_OF(start) + length + COUNT_OF(end), &diagnostic);
    bool is_known = !diagnostic || !strstr(diagnostic->error, "unrecognized extension");
    spvDiagnosticDestroy(diagnostic);
    return is_known;
}

/* New opcodes and operands always come with a new version, capability or extension. Without one they are damage. */
static bool finds_novelty(spv_context context, Code code, char *text, size_t size)
{
    const uint32_t shader[] = {2 << SpvWordCountShift | SpvOpCapability, SpvCapabilityShader};
    uint32_t version = code.words[HEADER_VERSION];
    if ((version & ~(uint32_t)MINOR_VERSION_MASK) == VERSION_1_0 && !knows_header(context, version, shader))
        return snprintf(text, size, "SPIR-V 1.%u", (version & MINOR_VERSION_MASK) >> 8);
    FOR_EACH_INSTRUCTION(instruction, code)
    {
        if (*instruction == *shader && !knows_header(context, VERSION_1_0, instruction)) {
            const SpirvNeed *need = spirv_capability(instruction[1]);
            return need ? snprintf(text, size, "the capability %s", need->name)
                        : snprintf(text, size, "capability %u", instruction[1]);
        }
        if (opcode_of(instruction) == SpvOpExtension && !knows_extension(context, instruction))
            return snprintf(text, size, "the extension %s", string_of(instruction, 1));
    }
    return false;
}

bool novelty_find(Code code, char *text, size_t size)
{
    spv_context context = spvContextCreate(SPV_ENV_UNIVERSAL_1_6);
    bool is_found = finds_novelty(context, code, text, size);
    spvContextDestroy(context);
    return is_found;
}
