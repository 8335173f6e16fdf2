#version 450

// Without `sample`, Vulkan lets a shaded sample take its inputs from anywhere in the pixel.
#ifdef AT_SAMPLE
layout(location = 0) sample in vec4 interpolated;
#else
layout(location = 0) in vec4 interpolated;
#endif
layout(location = 0) out vec4 color;

void main()
{
    color = interpolated;
}
