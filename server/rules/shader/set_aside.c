/* The rules about shaders that no description decides, or that vkvet does not check. */
#include "rules/check.h"

RULES_OUT_OF_SCOPE("It only sums up rules that have ids of their own, and those are checked.", 00702, 00742);

RULES_OUT_OF_SCOPE("It is about whether values agree between invocations as a shader runs.", 02596, 02597, 10134, 10135,
                   10136, 10137, 10138, 10139, 10140, 10141, 10142, 10143, 10144, 10145, 10146, 10147, 10148, 10149,
                   07117, 07118, 06979, 06982, 06990, 09219);

RULES_OUT_OF_SCOPE("It is about values or addresses that a shader has only as it runs.", 06314, 06315, 06324, 08986,
                   10096, 10097, 10098, 10099, 10100, 10101, 06344, 06345, 06346, 06347, 06348, 06349, 06350, 06351,
                   06353, 08731, 06988, 06989, 09225);

RULES_OUT_OF_SCOPE("It is about bound descriptors and their memory, which are not described.", 06287, 08725, 08726,
                   06352, 06354, 08761, 06985, 06986, 06987, 09222, 09223, 09224, 09226, 09645);

RULES_OUT_OF_SCOPE("It is about ray tracing pipelines, which vkvet does not check.", 06355, 06356, 06357, 06358, 06359,
                   06360, 06361, 06362, 06363, 06364, 06365, 06366, 06367, 06552, 06553, 06554, 06892, 06893, 06998,
                   07704, 07705, 07706, 07707, 07708, 07709, 07710, 07711, 07712, 07713, 07714, 07715, 07716);

RULES_UNCHECKED("Unless the write is outside any branch, only running the shader shows that every path makes it.",
                06685, 06686, 08775, 09190);

RULES_UNCHECKED("Profiles do not list the cooperative matrices and vectors of a device.", 06316, 10059, 10060, 10163,
                10165, 10166, 10089, 10090, 10092, 10093, 10095);

RULES_UNCHECKED("vkvet does not check the operands of QCOM's image processing.", 06980, 06981, 06983, 06984, 09220,
                09221);

RULES_UNCHECKED("vkvet does not check the operands of execution graphs.", 09192, 09193, 09194, 09195, 09196, 09197);
