/* SPIR-V's names and its stream of words. An instruction is a pointer to its first word. */
#pragma once

#include <spirv/unified1/spirv.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Newer than the headers of Debian 12. */
enum {
    OP_COLOR_ATTACHMENT_READ = 4160,
    OP_DEPTH_ATTACHMENT_READ = 4161,
    OP_STENCIL_ATTACHMENT_READ = 4162,
    OP_TYPE_COOPERATIVE_MATRIX = 4456,
    OP_COOPERATIVE_MATRIX_LOAD = 4457,
    OP_COOPERATIVE_MATRIX_STORE = 4458,
    OP_TYPE_COOPERATIVE_VECTOR = 5288,
    OP_RAW_ACCESS_CHAIN = 5398,
    MODE_FAST_MATH_DEFAULT = 6028,
    DECORATION_WEIGHT_TEXTURE = 4487,
    DECORATION_BLOCK_MATCH_TEXTURE = 4488,
    SPIRV_TILE_IMAGE_COLOR = 4166,
    SPIRV_TILE_IMAGE_DEPTH = 4167,
    SPIRV_TILE_IMAGE_STENCIL = 4168,
    SPIRV_TEXTURE_SAMPLE_WEIGHTED = 4484,
    SPIRV_TEXTURE_BOX_FILTER = 4485,
    SPIRV_TEXTURE_BLOCK_MATCH = 4486,
    SPIRV_TEXTURE_BLOCK_MATCH_2 = 4498,
    SPIRV_SHADER_ENQUEUE = 5067,
};

enum { HEADER_VERSION = 1, HEADER_BOUND = 3, HEADER_WORDS = 5, VERSION_1_0 = 0x10000 };

typedef struct Code {
    const uint32_t *words;
    size_t count;
} Code;

static inline uint32_t opcode_of(const uint32_t *instruction)
{
    return *instruction & SpvOpCodeMask;
}

static inline uint32_t length_of(const uint32_t *instruction)
{
    return *instruction >> SpvWordCountShift;
}

/* Word 0 is the opcode's. 0 beyond the instruction's end, which is no id. */
static inline uint32_t word_of(const uint32_t *instruction, uint32_t index)
{
    return index < length_of(instruction) ? instruction[index] : 0;
}

/* The string that starts at a word; "" unless it ends within the instruction. */
static inline const char *string_of(const uint32_t *instruction, uint32_t index)
{
    size_t size = index < length_of(instruction) ? (length_of(instruction) - index) * sizeof *instruction : 0;
    return size && memchr(instruction + index, 0, size) ? (const char *)(instruction + index) : "";
}

/* Only for code in which code_fault() finds nothing. */
#define FOR_EACH_INSTRUCTION(instruction, code)                                                                        \
    for (const uint32_t *(instruction) = (code).words + HEADER_WORDS; (instruction) < (code).words + (code).count;     \
         (instruction) += length_of(instruction))
