"""Descriptions whose work is the product of two counts. Each must end in a report or at a limit other than time."""
import json
import time

from harness import Call, Daemon, ask, connect, example

N = 30000
DRAW = {"command": "vkCmdDraw", "vertexCount": 3, "instanceCount": 1}


def struct(name, **members):
    return {"sType": f"VK_STRUCTURE_TYPE_{name}", **members}


def frame():
    """The example, its objects, its pipeline and its commands."""
    description = json.loads(example("resolve-4x"))
    objects = description["objects"]
    return description, objects, objects["opaque"], description["commandBuffers"]["frame"]["commands"]


def draw_often(commands):
    commands[2:] = [DRAW, commands[1]] * N


def attachments_by_draws():
    description, _, pipeline, commands = frame()
    commands[0]["pRenderingInfo"]["pColorAttachments"] *= N
    pipeline["pNext"][0]["pColorAttachmentFormats"] *= N
    pipeline["pColorBlendState"]["pAttachments"] *= N
    draw_often(commands)
    return description


def faults_by_draws():
    description = attachments_by_draws()
    description["objects"]["opaque"]["pNext"][0]["pColorAttachmentFormats"] = ["VK_FORMAT_R8_UNORM"] * N
    return description


def chain_by_draws():
    description, _, pipeline, commands = frame()
    pipeline["pNext"] = [struct("PIPELINE_CREATE_FLAGS_2_CREATE_INFO")] * 500 + pipeline["pNext"]
    draw_often(commands)
    return description


def vertex_inputs_squared():
    description, _, pipeline, _ = frame()
    pipeline["pVertexInputState"] = {
        "pVertexBindingDescriptions": [{"binding": i} for i in range(5 * N)],
        "pVertexAttributeDescriptions": [{"location": i, "binding": i, "format": 37} for i in range(5 * N)]}
    return description


def sets_by_bindings():
    bindings = [{"binding": i, "descriptorType": 6, "descriptorCount": 1, "stageFlags": 1} for i in range(N)]
    layouts = {f"l{i}": struct("PIPELINE_LAYOUT_CREATE_INFO", pSetLayouts=["set"] * 8) for i in range(N)}
    return {"objects": {"set": struct("DESCRIPTOR_SET_LAYOUT_CREATE_INFO", pBindings=bindings), **layouts,
                        "wide": struct("PIPELINE_LAYOUT_CREATE_INFO", pSetLayouts=["set"] * N)}}


def render_pass():
    attachment = {"format": 37, "samples": 4, "finalLayout": 1}
    subpasses = [{"pColorAttachments": [{"attachment": i, "layout": 1}]} for i in range(N)]
    return struct("RENDER_PASS_CREATE_INFO", pAttachments=[attachment] * N, pSubpasses=subpasses,
                  pDependencies=[{"srcSubpass": i, "dstSubpass": i + 1} for i in range(N - 1)])


def subpasses_by_begins():
    description, objects, pipeline, commands = frame()
    objects |= {"pass": render_pass(), "twin": render_pass(), "framebuffer": struct(
        "FRAMEBUFFER_CREATE_INFO", renderPass="twin", pAttachments=["target"] * N, width=1, height=1, layers=1)}
    pipeline["renderPass"] = "twin"
    area = {"extent": {"width": 1, "height": 1}}
    begin = {"command": "vkCmdBeginRenderPass",
             "pRenderPassBegin": {"renderPass": "pass", "framebuffer": "framebuffer", "renderArea": area}}
    commands[:] = [begin, commands[1], DRAW, {"command": "vkCmdEndRenderPass"}] * N
    return description


def subpasses_by_turns():
    """Two passes take turns, so that no comparison is that of the one before."""
    description = subpasses_by_begins()
    description["objects"]["third"] = description["objects"]["pass"]
    commands = description["commandBuffers"]["frame"]["commands"]
    commands[::8] = [commands[0] | {"pRenderPassBegin": commands[0]["pRenderPassBegin"] | {"renderPass": "third"}}
                     for _ in commands[::8]]
    return description


def objects_by_begins():
    description, objects, _, commands = frame()
    objects |= {f"l{i}": struct("PIPELINE_LAYOUT_CREATE_INFO") for i in range(5 * N)}
    commands[0]["pRenderingInfo"]["pNext"] = [struct("DEVICE_GROUP_RENDER_PASS_BEGIN_INFO", deviceMask=1)]
    commands[:] = [commands[0], {"command": "vkCmdEndRendering"}] * 2 * N
    return description


def executions_by_commands():
    execute = {"command": "vkCmdExecuteCommands", "pCommandBuffers": ["inner"] * 10}
    inner = {"level": 1, "pBeginInfo": {"flags": 4, "pInheritanceInfo": {}},
             "commands": [{"command": "vkCmdSetLineWidth", "lineWidth": 1}] * N + [{"command": "vkEndCommandBuffer"}]}
    return {"commandBuffers": {"inner": inner, "outer": {"commands": [execute] * N}}}


def devices_by_commands():
    description, _, _, commands = frame()
    commands[2:] = [DRAW] * 10 * N
    return description | {"device": None, "devices": [{}] * 64}


def devices_by_fixes():
    state = struct("PIPELINE_MULTISAMPLE_STATE_CREATE_INFO", rasterizationSamples=4, minSampleShading=2)
    return {"objects": {f"s{i}": state for i in range(400)}, "devices": [{}] * 64}


def findings_by_mutings():
    return {"commandBuffers": {"a": {"commands": [DRAW] * N}}, "ignore": [f"/objects/{i}" for i in range(5 * N)]}


def long_names_by_findings():
    return {"commandBuffers": {"a" * 100 * N: {"commands": [DRAW] * N}}}


def chains_by_references():
    def pipeline(number):
        chain = struct("PIPELINE_LIBRARY_CREATE_INFO_KHR", pLibraries=[f"p{number + 1}"] * (number < 127))
        for _ in range(900):
            chain = struct("PIPELINE_CREATE_FLAGS_2_CREATE_INFO", pNext=chain)
        return struct("GRAPHICS_PIPELINE_CREATE_INFO", pNext=chain)
    return {"objects": {f"p{number}": pipeline(number) for number in range(128)}}


def empty_objects():
    return [{}] * 600 * N


CASES = [attachments_by_draws, faults_by_draws, chain_by_draws, vertex_inputs_squared, sets_by_bindings, render_pass,
         subpasses_by_begins, subpasses_by_turns, objects_by_begins, executions_by_commands, devices_by_commands,
         devices_by_fixes, findings_by_mutings, long_names_by_findings, chains_by_references, empty_objects]
failures = 0
with Daemon() as daemon:
    for case in CASES:
        body = json.dumps(case(), separators=(",", ":")).encode()
        start, processor = time.monotonic(), daemon.metric("process_cpu_seconds_total")
        status, answer = ask(connect(daemon.port), Call("/v1/validate", body))
        processor = daemon.metric("process_cpu_seconds_total") - processor
        detail = json.loads(answer).get("detail", "")
        print(f"{case.__name__:24} {len(body) / 1e6:5.1f} MB {status} {time.monotonic() - start:5.1f} s, "
              f"{processor:5.1f} s of processor  {detail[:60]}", flush=True)
        failures += status not in ((422,) if case is chains_by_references else (200, 413))
assert not failures
