#version 450

// Copies every sample of an image to a buffer, which no transfer command can do.
layout(binding = 0) uniform sampler2DMS image;
layout(binding = 1) writeonly buffer Samples { uint bytes[]; };

void main()
{
    ivec2 pixel = ivec2(gl_WorkGroupID.xy);
    for (int i = 0; i < 4; i++)
        bytes[(pixel.y * gl_NumWorkGroups.x + pixel.x) * 4 + i] = packUnorm4x8(texelFetch(image, pixel, i));
}
