/* SPIR-V's names and its stream of words. An instruction is a pointer to its first word. */
#pragma once

#include <spirv/unified1/spirv.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { HEADER_VERSION = 1, HEADER_BOUND = 3, HEADER_WORDS = 5, VERSION_1_0 = 0x10000 };

/* The words of an OpTypeImage. */
enum { IMAGE_DIMENSION = 3, IMAGE_DEPTH, IMAGE_ARRAYED, IMAGE_MULTISAMPLED, IMAGE_SAMPLED, IMAGE_FORMAT };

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
