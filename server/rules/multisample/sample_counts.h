/* Which sample counts a device guarantees. Profiles hold no answers to image format queries, so the counts follow
 * from the limits, as the specification's "Supported Sample Counts" says, unless the request states them. */
#pragma once

#include "rules/check.h"

/* `samples`, a valid count, is among the imageCreateSampleCounts of an image like `image` but for its count. */
bool image_allows_samples(Check *c, const VkImageCreateInfo *image, VkSampleCountFlagBits samples);

/* `8 samples are not guaranteed for VK_FORMAT_D32_SFLOAT on "apple-m1", which has 1, 2 and 4` */
const char *image_samples_text(Check *c, const VkImageCreateInfo *image, VkSampleCountFlagBits samples);

/* Proposes each lower count for the latest finding, the highest first. */
void propose_fewer_samples(Check *c, const VkSampleCountFlagBits *samples);

/* A 2D image with optimal tiling that is only an attachment: for rules that have a format but no image. */
VkImageCreateInfo attachment_image(VkFormat format);
