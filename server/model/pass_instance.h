/* Where in a render pass or in dynamic rendering a command stands. */
#pragma once

#include "model/targets.h"

typedef enum PassKind { PASS_NONE, PASS_OBJECT, PASS_DYNAMIC } PassKind;

/* The render pass instance that commands are recorded in. Any pointer may be NULL after a faulty begin. */
typedef struct PassInstance {
    PassKind kind;
    bool is_inherited;    /* a secondary command buffer continues it */
    const Command *begin; /* vkBeginCommandBuffer if it is inherited */
    Targets targets;
    VkSubpassContents contents;     /* under dynamic rendering, from the flags */
    const VkRect2D *area;           /* NULL if it is inherited */
    const Command *per_tile_switch; /* the latest command that began or ended per-tile execution */

    /* PASS_OBJECT */
    const VkRenderPassBeginInfo *begin_info;
    const RenderPass *render_pass;
    uint32_t subpass_index;
    const VkSubpassDescription2 *subpass;
    VkFramebuffer framebuffer;
    const VkImageView *views; /* a list: the framebuffer's, or the begin info's if it is imageless */

    /* PASS_DYNAMIC: one of the first two is set. */
    const VkRenderingInfo *rendering;
    const VkCommandBufferInheritanceRenderingInfo *inherited_rendering;
    const VkRenderingAttachmentLocationInfo *locations;
    const VkRenderingInputAttachmentIndexInfo *input_indices;
    const Command *custom_resolve; /* vkCmdBeginCustomResolveEXT, once it has come */
} PassInstance;
