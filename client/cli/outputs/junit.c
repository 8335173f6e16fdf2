#include "cli/outputs/junit.h"

#include "cli/outputs/findings.h"
#include "cli/outputs/outcome_text.h"

#include <string.h>

/* `text` has no control character but line feeds. XML cannot hold U+FFFE and U+FFFF, even as references. */
static const char *markup_escape(Job *job, const char *text)
{
    char *escaped = job_alloc(job, strlen(text) + 1, strlen("&#00;")), *out = escaped;
    for (; *text; text++) {
        if (strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0) {
            out = stpcpy(out, text[2] == '\xBE' ? "\\ufffe" : "\\uffff");
            text += 2;
        } else if (strncmp(text, "[[ATTACHMENT|", strlen("[[ATTACHMENT|")) == 0) { /* would attach a file to the case */
            out = stpcpy(out, "\\x5b");
        } else if (strchr("<>&\"", *text)) {
            out += sprintf(out, "&#%d;", *text);
        } else {
            *out++ = *text;
        }
    }
    return escaped;
}

static const char *attribute(Job *job, const char *text)
{
    return markup_escape(job, terminal_escape(job, text));
}

/*
 * Jenkins takes what follows the last dot for the class and the rest for its package, so folders become packages and a
 * name's own dots become underscores: pipelines/lit.json is pipelines.lit_json.
 */
static const char *class_name(Job *job, const char *title)
{
    char *name = job_alloc(job, strlen(title) + 1, 1), *out = name;
    for (const char *step = title; *step; step += strspn(step, "/")) {
        bool is_name = strspn(step, ".") < strcspn(step, "/");
        if (is_name && out > name)
            *out++ = '.';
        for (; *step && *step != '/'; step++)
            if (is_name)
                *out++ = (char)(*step == '.' ? '_' : *step);
    }
    return *name ? name : "vkvet";
}

/* What the text format says of it. */
static const char *body(Job *job, const Options *options, const json_t *outcome)
{
    Terminal text = terminal_holding((Terminal){job});
    outcome_print_text(&text, outcome, options);
    return markup_escape(job, terminal_held_text(&text));
}

static void print_case(const Terminal *out, const char *suite, const char *name, const char *element,
                       const char *attributes, const char *content)
{
    Job *job = out->job;
    terminal_write(out, job_printf(job, "    <testcase classname=\"%s\" name=\"%s\"><%s%s>%s</%s></testcase>\n",
                                   attribute(job, class_name(job, suite)), attribute(job, name), element, attributes,
                                   content, element));
}

static void begin_suite(const Terminal *out, const char *name, size_t tests, size_t failures, bool is_error,
                        bool is_skipped)
{
    terminal_write(out,
                   job_printf(out->job,
                              "  <testsuite name=\"%s\" tests=\"%zu\" failures=\"%zu\" errors=\"%d\" skipped=\"%d\">\n",
                              attribute(out->job, name), tests, failures, is_error, is_skipped));
}

static void end_suite(const Terminal *out)
{
    terminal_write(out, "  </testsuite>\n");
    terminal_flush(out);
}

static void print_lone_case(Job *job, const char *title, bool is_error, const char *message, const char *content)
{
    Terminal out = terminal_holding((Terminal){job, stdout});
    begin_suite(&out, title, 1, 0, is_error, !is_error);
    print_case(&out, title, title, is_error ? "error" : "skipped",
               job_printf(job, " message=\"%s\"", attribute(job, message)), content);
    end_suite(&out);
}

static const char *failure_attributes(Job *job, const Policy *policy, const json_t *report)
{
    FOR_EACH_ITEM(finding, json_object_get(report, "findings"))
        if (policy_fails_on(policy, finding))
            return job_printf(job, " type=\"%s\" message=\"%s\"", attribute(job, reply_text(finding, "id")),
                              attribute(job, reply_text(finding, "message")));
    return "";
}

static void print_report(const Terminal *out, const Policy *policy, const Options *options, const json_t *outcome,
                         json_t *report)
{
    Job *job = out->job;
    const char *title = outcome_title(job, outcome), *device = reply_text(report, "name");
    json_t *alone = json_copy(report);
    json_object_update_missing(alone, (json_t *)outcome);
    json_object_del(alone, "devices");
    print_case(out, title, *device ? device : title, policy_fails(policy, report) ? "failure" : "system-out",
               failure_attributes(job, policy, report), body(job, options, alone));
}

void junit_begin(void)
{
    puts("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"vkvet\">");
}

void junit_add(Job *job, const Policy *policy, const Options *options, const json_t *outcome)
{
    const json_t *problem = json_object_get(outcome, "problem"), *reports = outcome_reports(outcome);
    if (json_array_size(reports) == 0) {
        print_lone_case(job, outcome_title(job, outcome), problem != NULL,
                        problem ? reply_text(problem, "detail") : reply_text(outcome, "skipped"),
                        problem ? body(job, options, outcome) : "");
        return;
    }
    size_t failures = 0;
    FOR_EACH_ITEM(report, reports)
        failures += policy_fails(policy, report);
    Terminal out = terminal_holding((Terminal){job, stdout});
    begin_suite(&out, outcome_title(job, outcome), json_array_size(reports), failures, false, false);
    FOR_EACH_ITEM(report, reports)
        print_report(&out, policy, options, outcome, report);
    end_suite(&out);
}

void junit_end(Job *job, const char *trouble)
{
    if (trouble)
        print_lone_case(job, "vkvet", true, trouble, "");
    puts("</testsuites>");
}

void junit_break_off(void)
{
    puts("  <testsuite name=\"vkvet\" tests=\"1\" failures=\"0\" errors=\"1\" skipped=\"0\">\n"
         "    <testcase classname=\"vkvet\" name=\"vkvet\">"
         "<error message=\"The run broke off. Its standard error says why.\"></error></testcase>\n"
         "  </testsuite>\n</testsuites>");
}
