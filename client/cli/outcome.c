#include "cli/outcome.h"

#include "cli/outcome_text.h"

typedef struct Run {
    Client *client;
    const char *path;
    json_t *(*work)(Client *client, Document *document);
    Document document;
    json_t *outcome;
} Run;

static json_t *add_place(Document *document, json_t *entry)
{
    TextPlace place = document_locate(document, reply_text(entry, "path"));
    json_object_update(entry, json_pack("{si si}", "line", place.line, "column", place.column));
    return entry;
}

static void place_finding(Document *document, json_t *finding)
{
    json_t *related = json_object_get(finding, "related"), *places = json_array();
    for (size_t i = 0; i < json_array_size(related); i++)
        json_array_append_new(places, add_place(document, json_pack("{so}", "path", json_array_get(related, i))));
    json_object_set_new(add_place(document, finding), "relatedPlaces", places);
}

static void place_report(Document *document, json_t *report)
{
    json_t *findings = json_object_get(report, "findings"), *unchecked = json_object_get(report, "unchecked");
    for (size_t i = 0; i < json_array_size(findings); i++)
        place_finding(document, json_array_get(findings, i));
    for (size_t i = 0; i < json_array_size(unchecked); i++)
        add_place(document, json_array_get(unchecked, i));
}

/* A file's name may be any bytes, and so may a message that holds it. */
static json_t *string_from_bytes(Job *job, const char *text)
{
    json_t *string = json_string(text);
    return string ? string : json_string(terminal_escape(job, text));
}

static json_t *problem_to_json(Document *document, Problem problem)
{
    json_t *json =
        json_pack("{so ss*}", "detail", string_from_bytes(document->job, problem.detail), "path", problem.path);
    if (problem.line > 0)
        json_object_update(json, json_pack("{si si}", "line", problem.line, "column", problem.column));
    else if (problem.path && document->json)
        add_place(document, json);
    return json;
}

static void examine(Job *job, void *context)
{
    (void)job;
    Run *run = context;
    document_load(&run->document);
    json_t *report = run->work(run->client, &run->document);
    place_report(&run->document, report);
    json_object_update_missing(run->outcome, report);
}

static void examine_and_print(Job *job, void *context)
{
    Run *run = context;
    const Options *options = &run->client->options;
    run->document = document_make(job, run->path);
    run->outcome = json_pack("{so}", "file", string_from_bytes(job, run->document.name));
    bool is_examined = job_try(job, examine, run);
    if (!is_examined)
        json_object_set_new(run->outcome, "problem", problem_to_json(&run->document, job->problem));
    bool is_stdout_taken = options->output && file_is_standard_stream(options->output);
    bool is_complaint = !is_examined && !options_want_json(options);
    Terminal terminal = terminal_make(job, is_stdout_taken || is_complaint ? stderr : stdout, options->colour);
    if (options_want_json(options))
        terminal_json(&terminal, run->outcome);
    else
        outcome_print_text(&terminal, run->outcome, options->verbose);
}

static ExitStatus status_of(const json_t *outcome)
{
    const json_t *valid = json_object_get(outcome, "valid");
    if (json_is_false(valid))
        return EXIT_INVALID;
    return valid && !json_object_get(outcome, "notDrawn") ? EXIT_VALID : EXIT_TROUBLE;
}

ExitStatus outcome_run(Client *client, const char *path, json_t *(*work)(Client *client, Document *document))
{
    Job job = job_make(CLIENT_MEMORY);
    Run run = {client, path, work};
    bool is_printed = job_try(&job, examine_and_print, &run);
    ExitStatus status = is_printed ? status_of(run.outcome) : EXIT_TROUBLE;
    const char *detail = job.problem.detail; /* only a lack of memory gets this far, and its text is constant */
    job_release(&job);
    if (!is_printed)
        client_complain(client, "%s: %s", path, detail);
    return status;
}
