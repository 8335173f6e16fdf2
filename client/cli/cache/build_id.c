#include "cli/cache/build_id.h"

#include <link.h>

typedef ElfW(Nhdr) NoteHeader;
typedef ElfW(Phdr) Segment;

static size_t padded(size_t size, const Segment *segment)
{
    size_t alignment = MAXIMUM(segment->p_align, sizeof(uint32_t));
    return (size + alignment - 1) / alignment * alignment;
}

static const NoteHeader *find_note(const char *start, const Segment *segment)
{
    for (size_t at = 0; at + sizeof(NoteHeader) <= segment->p_memsz;) {
        const NoteHeader *note = (const NoteHeader *)(start + at);
        if (note->n_type == NT_GNU_BUILD_ID && note->n_namesz == sizeof ELF_NOTE_GNU &&
            memcmp(note + 1, ELF_NOTE_GNU, sizeof ELF_NOTE_GNU) == 0)
            return note;
        at += padded(sizeof *note + note->n_namesz, segment) + padded(note->n_descsz, segment);
    }
    return NULL;
}

/* The first object is the program itself. */
static int search_program(struct dl_phdr_info *object, size_t size, void *result)
{
    (void)size;
    const NoteHeader **note = result;
    for (const Segment *segment = object->dlpi_phdr; segment < object->dlpi_phdr + object->dlpi_phnum; segment++)
        if (!*note && segment->p_type == PT_NOTE)
            *note = find_note((const char *)(object->dlpi_addr + segment->p_vaddr), segment); // NOLINT
    return 1;
}

const char *build_id(Job *job)
{
    const NoteHeader *note = NULL;
    dl_iterate_phdr(search_program, &note);
    if (!note)
        return NULL;
    const uint8_t *bytes = (const uint8_t *)(note + 1) + sizeof ELF_NOTE_GNU;
    const char *text = "";
    for (size_t i = 0; i < note->n_descsz; i++)
        text = job_printf(job, "%s%02x", text, bytes[i]);
    return text;
}
