/* Links only if this system's libraries have all that the validator needs. */
#include <spirv-tools/libspirv.h>

int main(void)
{
    return spvValidateBinary(spvContextCreate(SPV_ENV_VULKAN_1_4), NULL, 0, NULL);
}
