/* What instructions do with images. */
#include "shader/needs.h"
#include "shader/scan.h"

/* The form that is not sparse, of an instruction that samples, fetches or gathers. */
static uint32_t dense(uint32_t opcode)
{
    bool is_sparse = opcode >= SpvOpImageSparseSampleImplicitLod && opcode <= SpvOpImageSparseDrefGather;
    return is_sparse ? opcode - SpvOpImageSparseSampleImplicitLod + SpvOpImageSampleImplicitLod : opcode;
}

static bool is_window_match(uint32_t opcode)
{
    return opcode >= SpvOpImageBlockMatchWindowSSDQCOM && opcode <= SpvOpImageBlockMatchGatherSADQCOM;
}

static bool is_image_processing(uint32_t opcode)
{
    return (opcode >= SpvOpImageSampleWeightedQCOM && opcode <= SpvOpImageBlockMatchSADQCOM) || is_window_match(opcode);
}

bool is_sample_opcode(uint32_t opcode)
{
    return (dense(opcode) >= SpvOpImageSampleImplicitLod && dense(opcode) <= SpvOpImageSampleProjDrefExplicitLod) ||
           opcode == SpvOpImageSampleFootprintNV || opcode == SpvOpImageSampleWeightedQCOM;
}

bool is_image_opcode(uint32_t opcode)
{
    return (dense(opcode) >= SpvOpImageSampleImplicitLod && dense(opcode) <= SpvOpImageQuerySamples &&
            opcode != SpvOpImageWrite) ||
           opcode == SpvOpImageSparseRead || opcode == SpvOpImageSampleFootprintNV || opcode == SpvOpImageGatherQCOM ||
           is_image_processing(opcode);
}

uint32_t image_operands_word(uint32_t opcode)
{
    switch (dense(opcode)) {
    case SpvOpImageSampleImplicitLod:
    case SpvOpImageSampleExplicitLod:
    case SpvOpImageSampleProjImplicitLod:
    case SpvOpImageSampleProjExplicitLod:
    case SpvOpImageFetch:
        return 5;
    case SpvOpImageSampleDrefImplicitLod:
    case SpvOpImageSampleDrefExplicitLod:
    case SpvOpImageSampleProjDrefImplicitLod:
    case SpvOpImageSampleProjDrefExplicitLod:
    case SpvOpImageGather:
    case SpvOpImageDrefGather:
        return 6;
    case SpvOpImageSampleFootprintNV:
    case SpvOpImageGatherQCOM:
        return 7;
    default:
        return 0;
    }
}

/* An offset is a scalar, a vector, or an array of four vectors. It is signed, whatever its type says. */
static void measure_offsets(const Scan *scan, Measure which, const Id *id, unsigned levels)
{
    if (id->is_known)
        measure(scan, which, (double)(int64_t)type_value(&(Type){.scalar = SCALAR_SINT, id->type->width}, id->value));
    for (uint32_t i = 0; levels && id->is_constant && i < 4; i++)
        measure_offsets(scan, which, constant_part(scan->module, id, i), levels - 1);
}

/* The operands' values follow their mask, in the order of its bits. */
static void note_image_operands(const Scan *scan, uint32_t opcode)
{
    enum { OFFSETS = SpvImageOperandsConstOffsetMask | SpvImageOperandsOffsetMask | SpvImageOperandsConstOffsetsMask };
    uint32_t at = image_operands_word(opcode);
    uint32_t mask = at ? word_of(scan->instruction, at) : 0;
    bool is_gather =
        dense(opcode) == SpvOpImageGather || dense(opcode) == SpvOpImageDrefGather || opcode == SpvOpImageGatherQCOM;
    note_if(scan, (mask & SpvImageOperandsOffsetMask) && !is_gather, USE_VARIABLE_OFFSET);
    FOR_EACH_BIT(bit, mask) {
        at += bit == SpvImageOperandsGradMask ? 2 : 1;
        if (bit & OFFSETS)
            measure_offsets(scan, is_gather ? MEASURE_GATHER_OFFSET : MEASURE_TEXEL_OFFSET, operand(scan, at), 2);
    }
}

static void note_image_write(const Scan *scan)
{
    const Type *image = operand(scan, 1)->type;
    const Type *texel = operand(scan, 3)->type;
    uint32_t format = image->opcode == SpvOpTypeImage ? word_of(image->instruction, IMAGE_FORMAT) : 0;
    if (format < spirv_format_components_count && texel->opcode)
        note_if(scan, texel->count < spirv_format_components[format], USE_SHORT_TEXEL);
}

static void note_image_variable(const Scan *scan, const Variable *variable)
{
    const Decorations *decorations = variable->id->decorations;
    const Type *image = type_without_arrays(variable->type);
    if (resource_kind(variable) == RESOURCE_INPUT_ATTACHMENT) {
        bool lacks_index = !decor_has(decorations, DECOR_ATTACHMENT_INDEX);
        note_if(scan, lacks_index, USE_INPUT_WITHOUT_INDEX);
        note_if(scan, lacks_index && variable->type->opcode == SpvOpTypeArray, USE_INPUT_ARRAY_WITHOUT_INDEX);
    } else if (image->opcode == SpvOpTypeImage && word_of(image->instruction, IMAGE_SAMPLED) == 2 &&
               word_of(image->instruction, IMAGE_FORMAT) == SpvImageFormatUnknown) {
        note_if(scan, !decor_has(decorations, DECOR_NON_WRITABLE), USE_FORMATLESS_WRITABLE);
        note_if(scan, !decor_has(decorations, DECOR_NON_READABLE), USE_FORMATLESS_READABLE);
    }
}

static bool is_of_tile(const Id *id)
{
    return id->origin.variable && id->origin.variable->storage == SpvStorageClassTileAttachmentQCOM;
}

/* Weights and blocks come from sampled 2D images of one sample that are no depth images. */
static bool has_odd_shape(const Id *id, bool is_arrayed)
{
    const uint32_t *image = type_image(id->type)->instruction;
    return image && (word_of(image, IMAGE_DIMENSION) != SpvDim2D || word_of(image, IMAGE_DEPTH) != 0 ||
                     word_of(image, IMAGE_ARRAYED) != is_arrayed || word_of(image, IMAGE_MULTISAMPLED) != 0 ||
                     word_of(image, IMAGE_SAMPLED) != 1);
}

static void note_image_processing(const Scan *scan, uint32_t opcode)
{
    const Id *first = operand(scan, 3);
    const Id *second = operand(scan, 5);
    note_if(scan, is_of_tile(first) || is_of_tile(second), USE_TILE_IMAGE_PROCESSING);
    if (opcode == SpvOpImageSampleWeightedQCOM)
        note_if(scan, has_odd_shape(second, true), USE_ODD_WEIGHT_IMAGE);
    else if (opcode != SpvOpImageBoxFilterQCOM)
        note_if(scan, has_odd_shape(first, false) || has_odd_shape(second, false),
                is_window_match(opcode) ? USE_ODD_WINDOW_MATCH_IMAGE : USE_ODD_BLOCK_MATCH_IMAGE);
}

void note_images(const Scan *scan, uint32_t opcode)
{
    const Variable *variable = declared_variable(scan);
    if (variable && variable->storage == SpvStorageClassUniformConstant)
        note_image_variable(scan, variable);
    else if (opcode == SpvOpImageWrite)
        note_image_write(scan);
    else if (opcode == SpvOpImageTexelPointer || opcode == SpvOpUntypedImageTexelPointerEXT)
        note_if(scan, is_of_tile(operand(scan, 2)), USE_TILE_ATOMIC);
    else if (opcode >= SpvOpColorAttachmentReadEXT && opcode <= SpvOpStencilAttachmentReadEXT)
        note_if(scan, true, USE_COLOR_ATTACHMENT_READ + (opcode - SpvOpColorAttachmentReadEXT));
    else if (is_image_processing(opcode))
        note_image_processing(scan, opcode);
    else
        note_image_operands(scan, opcode);
}
