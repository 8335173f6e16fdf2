#include "preview/preview.h"

#include "base/base64.h"
#include "preview/bind/binding.h"
#include "preview/bind/usage.h"
#include "preview/figures.h"

static PreviewImage draw_views(Studio *studio, json_t *images)
{
    const PreviewRequest *request = studio->request;
    PreviewImage first = {0};
    for (const View *view = request->views; view < request->views + request->view_count; view++) {
        Picture picture = studio_draw(studio, view);
        if (!first.png)
            first = (PreviewImage){picture.png.bytes, picture.png.size};
        json_array_append_new(images, json_pack("{ss si si ss ss}", "view", view->name, "width", (int)picture.png.width,
                                                "height", (int)picture.png.height, "legend", picture.legend, "png",
                                                base64_encode(studio->job, picture.png.bytes, picture.png.size)));
    }
    return first;
}

static void add_measurements(Studio *studio, const Subject *subject, json_t *reply)
{
    const PreviewRequest *request = studio->request;
    studio_measure(studio);
    for (size_t i = 0; i < request->probe_count; i++)
        json_array_append_new(json_object_get(reply, "probes"), probe_to_json(&subject->state, &request->probes[i]));
    json_t *figures = figures_to_json(studio);
    json_object_set_new(figures, "attachments", usage_footprint(subject));
    json_object_set_new(reply, "source", json_string(subject->source.path));
    json_object_set_new(reply, "assumptions", subject->assumptions);
    json_object_set_new(reply, "pattern", pattern_to_json(&subject->state));
    json_object_set_new(reply, "figures", figures);
}

PreviewImage preview_draw(Description *description, const Device *device, unsigned threads, Report *report,
                          json_t *reply)
{
    Job *job = description->places.job;
    PreviewRequest request = preview_request_read(job, description->preview);
    const Subject *subject = subject_bind(job, description, device, &request);
    json_object_update(reply, json_pack("{s[] s[] s[]}", "images", "probes", "assumptions"));
    if (subject->obstacle) {
        json_object_set_new(reply, "notDrawn", json_string(subject->obstacle));
        report_unchecked(job, report, subject->source.path,
                         job_printf(job, "No preview was drawn. %s", subject->obstacle));
        return (PreviewImage){0};
    }
    Mesh mesh = request.scene ? scene_mesh(job, request.scene, &subject->state) : request.mesh;
    Studio studio = studio_open(job, &request, &subject->state, mesh, (RasterOptions){threads});
    PreviewImage first = draw_views(&studio, json_object_get(reply, "images"));
    add_measurements(&studio, subject, reply);
    return first;
}
