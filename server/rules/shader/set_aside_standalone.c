/* The StandaloneSpirv rules, and those of built-in variables, that neither SPIRV-Tools nor vkvet checks. */
#include "rules/check.h"

RULES_OUT_OF_SCOPE("It repeats 00740 or 06264, and vkvet reports the fault under that id.", 04331, 04332);

RULES_OUT_OF_SCOPE("It is about what a ray hits as the shader runs.", 08750, 08751);

RULES_UNCHECKED("glslang indexes such arrays without declaring the capability, so ordinary shaders break its letter.",
                10127, 10128, 10129, 10130);

RULES_UNCHECKED("vkvet does not work out whether an index is a constant integral expression.", 10131, 10132, 10133);

RULES_UNCHECKED("glslang allows such an array in a uniform block, so ordinary shaders break its letter.", 04681);

RULES_UNCHECKED("glslang pads the buffer's stride and not the block, so ordinary shaders break its letter.", 04689);

RULES_UNCHECKED("vkvet does not follow which values depend on ViewIndex.", 07108, 07109, 07110, 07111);

RULES_UNCHECKED("Neither SPIRV-Tools nor vkvet checks that these built-ins of ray tracing shaders are volatile.", 04678,
                04679);

RULES_UNCHECKED("Neither SPIRV-Tools nor vkvet checks what a pointer into a row-major matrix is used for.", 04709);

RULES_UNCHECKED("Neither SPIRV-Tools nor vkvet checks that an image with a texel offset is a sampled one.", 04865);

RULES_UNCHECKED("Neither SPIRV-Tools nor vkvet checks the use of ViewportMaskNV and ViewportRelativeNV.", 04409, 04410,
                04411, 04672, 04673, 04674);

RULES_UNCHECKED("Neither SPIRV-Tools nor vkvet checks how this vendor's built-in is declared and used.", 04157, 04158,
                04159, 04163, 04164, 04165, 04166, 04167, 04168, 04169, 04170, 04171, 04172, 04173, 04174, 04175, 04176,
                04177, 04178, 04179, 04180, 04192, 04193, 04194, 04195, 04201, 04202, 04203, 04204, 04277, 04278, 04279,
                04280, 04287, 04288, 04289, 04290, 04291, 04292, 04322, 04323, 04324, 04325, 04326, 04327, 04328, 04329,
                04338, 04339, 04340, 04341, 04342, 04343, 04344, 04384, 04385, 04386, 04412, 04413, 04414, 04415, 04416,
                04417, 04942, 04943, 04944, 07797, 07798, 07799, 07800, 07801, 07802, 07803, 07804, 07805, 07806, 07807,
                07808, 07809, 07810, 07811, 07812, 09172, 09173, 09174, 09175, 09176, 09448, 09449, 10513, 10514, 10515,
                10516, 10517, 10518, 10519, 10520, 10521, 10522, 10523, 10524, 10525, 10526, 10527, 10528, 10529, 10530,
                10531, 10532, 10533);
