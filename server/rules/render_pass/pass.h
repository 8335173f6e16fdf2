/* What the rules of a render pass's parts share. A part may also stand alone, with no c->render_pass. */
#pragma once

#include "rules/rendering/attachments.h"

/* Guards a rule that only version 2 has, since version 1's structs come in the same form. */
static inline bool is_version_2(const Check *c)
{
    return !c->render_pass || c->render_pass->is_version_2;
}

/* NULL where the reference is unused or leads nowhere. */
static inline const VkAttachmentDescription2 *attachment_of(const Check *c, const VkAttachmentReference2 *reference)
{
    return c->render_pass ? render_pass_attachment(c->render_pass, reference) : NULL;
}

/* Version 1 has no external formats. */
static inline bool is_external(const Check *c, const VkAttachmentDescription2 *attachment)
{
    return attachment && attachment->format == VK_FORMAT_UNDEFINED && is_version_2(c);
}

/* "1 sample", "4 samples" */
static inline const char *samples_text(const Check *c, VkSampleCountFlagBits samples)
{
    return job_printf(c->job, "%u sample%s", samples, samples == VK_SAMPLE_COUNT_1_BIT ? "" : "s");
}

/* True if the index is less than the count; else a finding at the index. */
static inline bool need_index(Check *c, Rule rule, const uint32_t *index, const uint32_t *count)
{
    if (*index < *count)
        return true;
    fail(c, rule, index, "%s, but must be less than %s, which is %u.", says(c, index), label(c, count), *count);
    return false;
}
