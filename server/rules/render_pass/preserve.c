/* A preserved attachment must have contents to preserve: those of a subpass that this one depends on. */
#include "rules/check.h"

/* The uses of one subpass, which lie together in the list of the pass. */
typedef struct UseSpan {
    const AttachmentUse *start, *end;
} UseSpan;

static const UseSpan *spans_by_subpass(Job *job, const RenderPass *pass)
{
    UseSpan *spans = list_new(job, list_length(pass->info->pSubpasses), sizeof *spans);
    FOR_EACH(use, pass->uses) {
        UseSpan *span = LIST_AT(spans, use->subpass);
        if (span)
            *span = (UseSpan){span->start ? span->start : use, use + 1};
    }
    return spans;
}

/* Sets receivers[attachment] to `subpass` + 1 for each attachment of the subpasses that it depends on. */
static void mark_received(const RenderPass *pass, const UseSpan *spans, uint32_t subpass, uint32_t *receivers)
{
    FOR_EACH(dependency, pass->info->pDependencies) {
        if (dependency->dstSubpass != subpass || dependency->srcSubpass >= subpass)
            continue;
        UseSpan source = spans[dependency->srcSubpass];
        for (const AttachmentUse *use = source.start; use != source.end; job_step(1), use++)
            if (*use->attachment < list_length(receivers))
                receivers[*use->attachment] = subpass + 1;
    }
}

static void check_preserved(Check *c, const RenderPass *pass)
{
    const UseSpan *spans = NULL;
    uint32_t *receivers = NULL;
    FOR_EACH(subpass, pass->info->pSubpasses) {
        if (!subpass->pPreserveAttachments)
            continue;
        if (!spans) {
            spans = spans_by_subpass(c->job, pass);
            receivers = list_new(c->job, list_length(pass->info->pAttachments), sizeof *receivers);
        }
        mark_received(pass, spans, INDEX_OF(subpass), receivers);
        FOR_EACH(preserved, subpass->pPreserveAttachments)
            if (*preserved < list_length(receivers) && receivers[*preserved] != INDEX_OF(subpass) + 1)
                fail(c, VU(10915, 10916), preserved,
                     "%s, but subpass %u depends on no earlier subpass that uses or preserves that attachment.",
                     says(c, preserved), INDEX_OF(subpass));
    }
}
RULES_FOR(RenderPass, check_preserved);
