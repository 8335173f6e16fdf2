#include "preview/request.h"

#include "base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_SIZE = 256 };

/* A JSON value and its place. `json` is NULL for a member that is left out or null. */
typedef struct Field {
    Job *job;
    const JsonNode *json;
    Trail trail;
} Field;

static Field member(const Field *object, const char *key)
{
    return (Field){object->job, node_given(object->json, key), {&object->trail, key}};
}

static Field element(const Field *list, size_t index)
{
    return (Field){list->job, node_at(list->json, index), {&list->trail, NULL, index}};
}

/* The index of `name`, which must be one of `names`. */
static size_t find_name(const Field *field, const char *what, const char *name, const char *const *names, size_t count)
{
    Nearest nearest = {name};
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, names[i]) == 0)
            return i;
    for (size_t i = 0; i < count; i++)
        nearest_offer(&nearest, names[i]);
    job_refuse(field->job, &field->trail, "%s is no %s; those are %s.%s", text_quote(field->job, name), what,
               text_join(field->job, names, count, "and"), nearest_hint(field->job, &nearest));
}

static void expect_object(const Field *field, const char *what, const char *const *names, size_t count)
{
    if (!node_is(field->json, NODE_OBJECT))
        job_refuse(field->job, &field->trail, "Expected an object with members such as \"%s\".", names[0]);
    FOR_EACH_NODE(value, field->json)
        find_name(&(Field){field->job, value, {&field->trail, value->key}}, what, value->key, names, count);
}

static size_t expect_list(const Field *field, size_t fewest, size_t most, const char *what)
{
    size_t count = node_length(field->json);
    if (!node_is(field->json, NODE_LIST) || count < fewest || count > most)
        job_refuse(field->job, &field->trail, "Expected a list of %s.", what);
    return count;
}

_Noreturn static void refuse_as_too_large(const Field *field, const char *detail)
{
    job_fail(field->job, (Problem){STATUS_TOO_LARGE, detail, trail_pointer(field->job, &field->trail)});
}

static size_t expect_limited_list(const Field *field, size_t limit, const char *what)
{
    size_t count = expect_list(field, 0, SIZE_MAX, what);
    if (count > limit)
        refuse_as_too_large(
            field, job_printf(field->job, "A preview takes at most %zu %s, and this has %zu.", limit, what, count));
    return count;
}

static const char *read_text(const Field *field)
{
    if (field->json && !node_is(field->json, NODE_STRING))
        job_refuse(field->job, &field->trail, "Expected a name in a string.");
    return node_string(field->json);
}

static unsigned read_whole(const Field *field, unsigned least, unsigned most)
{
    double value = node_number(field->json);
    if (!node_is_number(field->json) || value != floor(value) || value < least || value > most)
        job_refuse(field->job, &field->trail, "Expected a whole number from %u to %u.", least, most);
    return (unsigned)value;
}

static unsigned read_limited(const Field *object, const char *key, unsigned fallback, unsigned limit)
{
    Field field = member(object, key);
    if (node_number(field.json) > limit)
        refuse_as_too_large(&field, job_printf(field.job, "A preview's %s is at most %u, and this is %.15g.", key,
                                               limit, node_number(field.json)));
    return field.json ? read_whole(&field, 1, limit) : fallback;
}

/* The last of `count` numbers may be left out, and then stays as it is. */
static void read_numbers(const Field *list, float *numbers, size_t count, const char *what)
{
    count = expect_list(list, count - 1, count, what);
    for (size_t i = 0; i < count; i++) {
        Field field = element(list, i);
        if (!node_is_number(field.json) || fabs(node_number(field.json)) > PREVIEW_MAX_VALUE)
            job_refuse(field.job, &field.trail, "Expected a number from -%d to %d.", PREVIEW_MAX_VALUE,
                       PREVIEW_MAX_VALUE);
        numbers[i] = (float)node_number(field.json);
    }
}

static void read_color(const Field *field, float color[4])
{
    color[ALPHA] = 1;
    read_numbers(field, color, 4, "red, green, blue and optionally alpha");
}

static RasterVertex read_vertex(const Field *field)
{
    static const char *const members[] = {"position", "color"};
    expect_object(field, "member of a vertex", members, COUNT_OF(members));
    RasterVertex vertex = {.color = {1, 1, 1, 1}};
    Field position = member(field, "position"), color = member(field, "color");
    if (!position.json)
        job_refuse(field->job, &field->trail, "A vertex needs a \"position\".");
    read_numbers(&position, vertex.position, 3, "x, y and optionally z");
    if (color.json)
        read_color(&color, vertex.color);
    return vertex;
}

static Mesh read_triangles(const Field *list)
{
    size_t count = expect_limited_list(list, PREVIEW_MAX_TRIANGLES, "triangles");
    Mesh mesh = {JOB_NEW_ARRAY(list->job, RasterTriangle, count), count};
    for (size_t i = 0; i < count; i++) {
        Field triangle = element(list, i);
        expect_list(&triangle, 3, 3, "three vertices");
        for (size_t corner = 0; corner < 3; corner++) {
            Field vertex = element(&triangle, corner);
            mesh.triangles[i].vertices[corner] = read_vertex(&vertex);
        }
    }
    return mesh;
}

static const Scene *read_scene(const Field *field)
{
    const char **names = JOB_NEW_ARRAY(field->job, const char *, scene_count);
    for (size_t i = 0; i < scene_count; i++)
        names[i] = scenes[i].name;
    return &scenes[field->json ? find_name(field, "scene", read_text(field), names, scene_count) : 0];
}

static void refuse_both(const Field *first, const Field *second)
{
    if (first->json && second->json)
        job_refuse(second->job, &second->trail, "Give \"%s\" or \"%s\", not both.", first->trail.key,
                   second->trail.key);
}

static void read_geometry(const Field *preview, PreviewRequest *request)
{
    Field triangles = member(preview, "triangles"), scene = member(preview, "scene"), clear = member(preview, "clear");
    refuse_both(&triangles, &scene);
    if (triangles.json)
        request->mesh = read_triangles(&triangles);
    else
        request->scene = read_scene(&scene);
    request->has_clear = clear.json != NULL;
    if (clear.json)
        read_color(&clear, request->clear);
}

static View read_view(const Field *field)
{
    static const char *const names[] = {[VIEW_RESOLVED] = "resolved",
                                        [VIEW_SINGLE_SAMPLED] = "single-sampled",
                                        [VIEW_SIDE_BY_SIDE] = "side-by-side",
                                        [VIEW_DIFFERENCE] = "difference",
                                        [VIEW_COVERAGE] = "coverage",
                                        [VIEW_INVOCATIONS] = "invocations",
                                        [VIEW_DEPTH] = "depth",
                                        [VIEW_STENCIL] = "stencil",
                                        [VIEW_PATTERN] = "pattern",
                                        [VIEW_SAMPLE] = "sample-N"};
    View view = {.name = read_text(field)};
    const char *number = strncmp(view.name, "sample-", strlen("sample-")) == 0 ? view.name + strlen("sample-") : NULL;
    view.kind = number ? VIEW_SAMPLE : (ViewKind)find_name(field, "view", view.name, names, COUNT_OF(names));
    if (!number)
        return view;
    size_t digits = strspn(number, "0123456789");
    if (digits < 1 || digits > 2 || number[digits] != '\0')
        job_refuse(field->job, &field->trail, "Name a sample by its index, from \"sample-0\" to \"sample-63\".");
    view.sample = (unsigned)strtoul(number, NULL, 10);
    return view;
}

static void read_views(const Field *list, PreviewRequest *request)
{
    request->view_count = list->json ? expect_limited_list(list, PREVIEW_MAX_VIEWS, "views") : 1;
    request->views = JOB_NEW_ARRAY(list->job, View, request->view_count);
    const Trail *trail = trail_key(list->job, request->trail, "views");
    for (size_t i = 0; i < request->view_count; i++) {
        Field field = element(list, i);
        request->views[i] = list->json ? read_view(&field) : (View){VIEW_RESOLVED, .name = "resolved"};
        request->views[i].trail = trail_index(list->job, trail, i);
    }
}

static unsigned read_whole_element(const Field *list, size_t index, unsigned least, unsigned most)
{
    Field field = element(list, index);
    return read_whole(&field, least, most);
}

static RasterWindow read_region(const Field *field, unsigned width, unsigned height)
{
    if (!field->json)
        return (RasterWindow){0, 0, width, height};
    expect_list(field, 4, 4, "x, y, width and height");
    unsigned x = read_whole_element(field, 0, 0, width - 1);
    unsigned y = read_whole_element(field, 1, 0, height - 1);
    width = read_whole_element(field, 2, 1, width - x);
    return (RasterWindow){x, y, width, read_whole_element(field, 3, 1, height - y)};
}

static void read_magnification(const Field *preview, PreviewRequest *request)
{
    Field region = member(preview, "region"), zoom = member(preview, "zoom"), shows = member(preview, "showSamples");
    request->region = read_region(&region, request->width, request->height);
    request->zoom = read_limited(preview, "zoom", 1, PREVIEW_MAX_ZOOM);
    unsigned side = MAXIMUM(request->region.width, request->region.height) * request->zoom;
    if (side > RASTER_MAX_SIZE)
        refuse_as_too_large(&zoom, job_printf(zoom.job,
                                              "At zoom %u the picture has a side of %u pixels, and the limit is %d. "
                                              "Lower the zoom, or magnify a part with \"region\".",
                                              request->zoom, side, RASTER_MAX_SIZE));
    if (shows.json && !node_is_boolean(shows.json))
        job_refuse(shows.job, &shows.trail, "Expected true or false.");
    request->shows_samples = shows.json ? node_is(shows.json, NODE_TRUE) : request->zoom >= ZOOM_THAT_SHOWS_SAMPLES;
    if (request->shows_samples && request->zoom < LEAST_ZOOM_FOR_SAMPLES)
        job_refuse(shows.job, &shows.trail, "Samples need a zoom of at least %d to be shown, and this is %u.",
                   LEAST_ZOOM_FOR_SAMPLES, request->zoom);
}

static void read_probes(const Field *list, PreviewRequest *request)
{
    request->probe_count = list->json ? expect_limited_list(list, PREVIEW_MAX_PROBES, "probes") : 0;
    request->probes = JOB_NEW_ARRAY(list->job, RasterProbe, request->probe_count);
    for (size_t i = 0; i < request->probe_count; i++) {
        Field pixel = element(list, i);
        expect_list(&pixel, 2, 2, "a pixel's x and y");
        request->probes[i].x = read_whole_element(&pixel, 0, 0, request->width - 1);
        request->probes[i].y = read_whole_element(&pixel, 1, 0, request->height - 1);
    }
}

static void read_subject(const Field *preview, PreviewRequest *request)
{
    Field pipeline = member(preview, "pipeline"), commands = member(preview, "commandBuffer");
    Field attachment = member(preview, "attachment");
    refuse_both(&pipeline, &commands);
    request->pipeline = read_text(&pipeline);
    request->command_buffer = read_text(&commands);
    request->has_attachment = attachment.json != NULL;
    request->attachment = attachment.json ? read_whole(&attachment, 0, UINT32_MAX) : 0;
}

PreviewRequest preview_request_read(Job *job, const JsonNode *json)
{
    static const char *const members[] = {"pipeline", "commandBuffer", "attachment", "width", "height",
                                          "clear",    "triangles",     "scene",      "views", "zoom",
                                          "region",   "showSamples",   "probes"};
    Field preview = {job, node_is(json, NODE_NULL) ? NULL : json, {NULL, "preview"}};
    if (preview.json)
        expect_object(&preview, "member of a preview", members, COUNT_OF(members));
    PreviewRequest request = {.trail = json ? trail_key(job, NULL, "preview") : NULL};
    request.width = read_limited(&preview, "width", DEFAULT_SIZE, RASTER_MAX_SIZE);
    request.height = read_limited(&preview, "height", DEFAULT_SIZE, RASTER_MAX_SIZE);
    Field views = member(&preview, "views"), probes = member(&preview, "probes");
    read_subject(&preview, &request);
    read_magnification(&preview, &request);
    read_views(&views, &request);
    read_probes(&probes, &request);
    read_geometry(&preview, &request);
    return request;
}
