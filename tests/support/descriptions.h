/* Small inputs that the daemon's and the client's tests share. */
#pragma once

#define MULTISAMPLE_TYPE "\"sType\": \"VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO\""

#define VALID_STATE "{" MULTISAMPLE_TYPE ", \"rasterizationSamples\": 4}"

/* Breaks FAULTY_STATE_RULE at line 3, column 3. */
#define FAULTY_STATE "{" MULTISAMPLE_TYPE ",\n  \"rasterizationSamples\": 4,\n  \"minSampleShading\": 2}"
#define FAULTY_STATE_RULE "VUID-VkPipelineMultisampleStateCreateInfo-minSampleShading-00786"

#define STUDIO_PROFILE                                                                                                 \
    "{\"capabilities\": {\"all\": {}}, \"profiles\": {\"VP_STUDIO_handheld\": {\"api-version\": \"1.1.0\", "           \
    "\"capabilities\": [\"all\"]}}}"

#define PNG_SIGNATURE "\x89PNG\r\n\x1a\n"
