/* Runs the rule tests. With an argument, only the files whose path contains it; with a second, prints each message. */
#include "rules/engine/catalogue.h"
#include "support/rule_cases.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

enum { RULE_NUMBERS = 100000 };

static const char *filter = "";
static bool prints_messages;
static Profiles *profiles;
static bool was_triggered[RULE_NUMBERS];

static int compare_lines(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *sorted_lines(Job *job, const char **lines, size_t count)
{
    if (count)
        qsort(lines, count, sizeof *lines, compare_lines);
    const char *text = "";
    for (size_t i = 0; i < count; i++)
        text = job_printf(job, "%s\n    %s", text, lines[i]);
    return text;
}

static const char *expected_findings(Job *job, json_t *expect)
{
    if (!json_is_object(expect))
        job_refuse(job, NULL, "\"expect\" is missing.");
    const char **lines = NULL;
    size_t count = 0;
    const char *id = NULL;
    json_t *paths = NULL;
    json_object_foreach(expect, id, paths) {
        for (size_t i = 0; i < (json_is_array(paths) ? json_array_size(paths) : 1); i++)
            *JOB_APPEND(job, lines, count) = job_printf(
                job, "%s %s", id, json_string_value(json_is_array(paths) ? json_array_get(paths, i) : paths));
    }
    return sorted_lines(job, lines, count);
}

static bool has_unchecked(const Report *report, const char *path)
{
    for (size_t i = 0; i < report->unchecked_count; i++)
        if (strcmp(report->unchecked[i].path, path) == 0)
            return true;
    return false;
}

/* A newer registry than the pinned one may have renamed the rule that a case expects. */
static const char *id_as_expected(const Finding *finding, const json_t *expect)
{
    FOR_EACH_ID(former, finding->rule && !IS_PINNED_REGISTRY ? finding->rule->formerly : NULL)
        if (json_object_get(expect, *former))
            return *former;
    return finding->id;
}

static void run_case(Job *job, const json_t *rule_case, void *context)
{
    (void)context;
    if (!IS_PINNED_REGISTRY && json_object_get(rule_case, "pinned"))
        return;
    Report report = rule_case_check(job, profiles, rule_case, rule_case_description(job, rule_case));
    json_t *expect = json_object_get(rule_case, "expect");
    const char **lines = NULL;
    size_t count = 0;
    const char *messages = "";
    for (size_t i = 0; i < report.finding_count; i++) {
        const Finding *finding = report.findings[i];
        if (finding->severity != SEVERITY_ERROR && !json_object_get(expect, finding->id))
            continue; /* advice counts only in the cases that are about it */
        *JOB_APPEND(job, lines, count) = job_printf(job, "%s %s", id_as_expected(finding, expect), finding->path);
        messages = job_printf(job, "%s\n    %s", messages, finding->message);
        if (strstr(finding->message, "(null)") || finding->message[strlen(finding->message) - 1] != '.')
            job_refuse(job, NULL, "This message is no sentence: %s", finding->message);
        if (finding->rule)
            was_triggered[finding->rule->number] = true;
    }
    const char *found = sorted_lines(job, lines, count);
    if (strcmp(found, expected_findings(job, expect)) != 0)
        job_refuse(job, NULL, "\n  expected:%s\n  found:%s%s", expected_findings(job, expect), found, messages);
    const char *part = json_string_value(json_object_get(rule_case, "says"));
    if (part && !strstr(messages, part))
        job_refuse(job, NULL, "No message says \"%s\":%s", part, messages);
    const char *path = json_string_value(json_object_get(rule_case, "unchecked"));
    if (path && !has_unchecked(&report, path))
        job_refuse(job, NULL, "Nothing is unchecked at %s.", path);
    if (prints_messages && *messages)
        print_message("%s\n", messages + 1);
}

static void each_case_gives_exactly_its_findings(void **state)
{
    (void)state;
    assert_int_equal(rule_cases_visit(filter, run_case, NULL), 0);
}

static void each_checked_rule_is_triggered(void **state)
{
    (void)state;
    if (*filter || !IS_PINNED_REGISTRY)
        skip();
    size_t untested = 0;
    for (const CatalogueEntry *entry = catalogue_entries; entry < catalogue_entries + catalogue_entries_count;
         entry++) {
        if (entry->status == RULE_CHECKED && !was_triggered[entry->number]) {
            print_error("no case triggers %s\n", spec_rules[spec_rules_numbered(entry->number).entries[0]].id);
            untested++;
        }
    }
    assert_int_equal(untested, 0);
}

int main(int argc, char **argv)
{
    filter = argc > 1 ? argv[1] : "";
    prints_messages = argc > 2;
    char *error = NULL;
    profiles = profiles_load(NULL, &error);
    if (!profiles) {
        print_error("%s\n", error);
        free(error);
        return EXIT_FAILURE;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_case_gives_exactly_its_findings),
        cmocka_unit_test(each_checked_rule_is_triggered),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    profiles_free(profiles);
    return failures;
}
