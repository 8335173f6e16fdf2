/* The rules of draws that concern what descriptions do not hold. */
#include "rules/check.h"

RULES_OUT_OF_SCOPE("It is about bound descriptors and what shaders do with them, which are not described.", 02691,
                   02692, 02693, 02694, 02695, 02696, 04469, 04470, 04471, 04472, 04473, 04474, 04475, 04553, 04770,
                   06479, 06537, 06539, 06550, 06551, 06935, 06936, 06971, 06972, 06973, 06974, 06975, 06976, 06977,
                   06978, 07027, 07028, 07029, 07030, 07469, 07748, 07752, 07753, 07888, 08114, 08115, 08116, 08117,
                   08119, 08600, 08609, 08610, 08611, 08795, 08796, 09000, 09001, 09002, 09003, 09212, 09213, 09214,
                   09215, 09216, 09217, 09595, 09598, 09599, 09600, 09635, 10068);

RULES_OUT_OF_SCOPE("It is about pushed constants, which count as bound resources and are taken to be right.", 08601,
                   08602);

RULES_OUT_OF_SCOPE("It is about buffers, which are not described.", 02721, 04007, 04008, 07312, 08798, 10389, 10390);

RULES_OUT_OF_SCOPE("It is about queries, which are not described.", 06708, 06709, 07073, 07074, 07075, 07076, 07481);

RULES_OUT_OF_SCOPE("It is about protected memory, which is not described.", 02707, 02712, 02713, 04617);

RULES_OUT_OF_SCOPE("It is about what a shader does as it runs.", 07288);

RULES_OUT_OF_SCOPE("It applies only with shader objects bound, which cannot be described.", 08604, 08605, 08612, 08613,
                   08617, 08618, 08619, 08621, 08642, 08643, 08644, 08646, 08647, 08657, 08658, 08659, 08666, 08667,
                   08668, 08669, 08670, 08671, 08694, 08695, 08696, 08698, 08699, 08876, 08878, 08879, 08885, 08920,
                   09366, 09367, 09370, 09371, 09416, 09417, 09418, 09419, 09420, 09421, 09596, 09597, 10286);
