#include "cli/outcome_text.h"

#include "cli/backend.h"

#include <stdlib.h>
#include <string.h>

enum { REASONS_IN_BRIEF = 5 };

typedef struct Page {
    const Terminal *terminal;
    const char *file;
    bool is_verbose;
} Page;

static long long number(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

static const char *counted(const Page *page, size_t count, const char *noun)
{
    return job_printf(page->terminal->job, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

/* "file:line:column: label: ", with as much of the place as `entry` has. */
static void begin_line(const Page *page, const json_t *entry, Style style, const char *label)
{
    if (number(entry, "line") > 0)
        terminal_print(page->terminal, STRONG, "%s:%lld:%lld: ", page->file, number(entry, "line"),
                       number(entry, "column"));
    else
        terminal_print(page->terminal, STRONG, "%s: ", page->file);
    terminal_print(page->terminal, style, "%s: ", label);
}

static void print_finding(const Page *page, const json_t *finding)
{
    const char *severity = reply_text(finding, "severity");
    begin_line(page, finding, strcmp(severity, "error") == 0 ? RED : YELLOW, severity);
    terminal_print(page->terminal, PLAIN, "%s ", reply_text(finding, "message"));
    terminal_line(page->terminal, FAINT, "[%s]", reply_text(finding, "id"));
    const json_t *places = json_object_get(finding, "relatedPlaces");
    for (size_t i = 0; i < json_array_size(places); i++) {
        const char *path = reply_text(json_array_get(places, i), "path");
        begin_line(page, json_array_get(places, i), CYAN, "note");
        terminal_line(page->terminal, PLAIN, "see %s", *path ? path : "the whole description");
    }
    if (page->is_verbose && *reply_text(finding, "spec")) {
        terminal_paragraph(page->terminal, "    ", reply_text(finding, "spec"));
        terminal_line(page->terminal, FAINT, "    %s", reply_text(finding, "url"));
    }
}

typedef struct Sorted {
    const json_t *finding;
    long long keys[3];
} Sorted;

static int compare_places(const void *a, const void *b)
{
    const Sorted *first = a, *second = b;
    for (size_t i = 0; i < COUNT_OF(first->keys); i++)
        if (first->keys[i] != second->keys[i])
            return first->keys[i] < second->keys[i] ? -1 : 1;
    return 0;
}

static void print_findings(const Page *page, const json_t *findings)
{
    size_t count = json_array_size(findings);
    Sorted *sorted = JOB_NEW_ARRAY(page->terminal->job, Sorted, count + 1);
    for (size_t i = 0; i < count; i++) {
        const json_t *finding = json_array_get(findings, i);
        sorted[i] = (Sorted){finding, {number(finding, "line"), number(finding, "column"), (long long)i}};
    }
    qsort(sorted, count, sizeof *sorted, compare_places);
    for (size_t i = 0; i < count; i++)
        print_finding(page, sorted[i].finding);
}

static void print_unchecked_entry(const Page *page, const json_t *entry, size_t others)
{
    begin_line(page, entry, CYAN, "note");
    terminal_print(page->terminal, PLAIN, "unchecked: %s", reply_text(entry, "reason"));
    if (others)
        terminal_print(page->terminal, FAINT, " (and %s)", counted(page, others, "more place"));
    terminal_end_line(page->terminal);
}

static json_t *group_by_reason(const json_t *unchecked)
{
    json_t *groups = json_object();
    for (size_t i = 0; i < json_array_size(unchecked); i++) {
        json_t *entry = json_array_get(unchecked, i);
        const char *reason = reply_text(entry, "reason");
        if (!json_object_get(groups, reason))
            json_object_set_new(groups, reason, json_array());
        json_array_append(json_object_get(groups, reason), entry);
    }
    return groups;
}

static void print_unchecked(const Page *page, const json_t *unchecked)
{
    if (page->is_verbose) {
        for (size_t i = 0; i < json_array_size(unchecked); i++)
            print_unchecked_entry(page, json_array_get(unchecked, i), 0);
        return;
    }
    json_t *groups = group_by_reason(unchecked);
    void *group = json_object_iter(groups);
    for (size_t i = 0; group && i < REASONS_IN_BRIEF; i++, group = json_object_iter_next(groups, group)) {
        const json_t *entries = json_object_iter_value(group);
        print_unchecked_entry(page, json_array_get(entries, 0), json_array_size(entries) - 1);
    }
    if (group) {
        begin_line(page, NULL, CYAN, "note");
        terminal_line(page->terminal, PLAIN, "unchecked for %s, which --verbose lists.",
                      counted(page, json_object_size(groups) - REASONS_IN_BRIEF, "more reason"));
    }
}

static const char *colour_text(const Page *page, const json_t *colour)
{
    double channels[4];
    for (size_t i = 0; i < COUNT_OF(channels); i++)
        channels[i] = json_number_value(json_array_get(colour, i));
    return job_printf(page->terminal->job, "(%.4g, %.4g, %.4g, %.4g)", channels[0], channels[1], channels[2],
                      channels[3]);
}

static void print_probe(const Page *page, const json_t *probe)
{
    const char *wide_mask = reply_text(probe, "coverage");
    unsigned long long mask = *wide_mask ? strtoull(wide_mask, NULL, 0) : (unsigned long long)number(probe, "coverage");
    begin_line(page, NULL, CYAN, "probe");
    terminal_line(page->terminal, PLAIN, "pixel (%lld, %lld) has coverage 0x%llx and resolves to %s",
                  number(probe, "x"), number(probe, "y"), mask, colour_text(page, json_object_get(probe, "resolved")));
}

static void print_image(const Page *page, const json_t *image)
{
    const char *file = reply_text(image, "file"), *legend = reply_text(image, "legend");
    begin_line(page, NULL, *file ? GREEN : YELLOW, *file ? "wrote" : "not written");
    terminal_line(page->terminal, PLAIN, "%s%s%s, %lldx%lld%s%s", file, *file ? ": " : "", reply_text(image, "view"),
                  number(image, "width"), number(image, "height"), *legend ? ". " : "", legend);
}

static void print_assumption(const Page *page, const json_t *assumption)
{
    begin_line(page, NULL, CYAN, "note");
    terminal_line(page->terminal, PLAIN, "%s", json_is_string(assumption) ? json_string_value(assumption) : "");
}

static void print_each(const Page *page, const json_t *list, void (*print)(const Page *page, const json_t *item))
{
    for (size_t i = 0; i < json_array_size(list); i++)
        print(page, json_array_get(list, i));
}

static void print_verdict(const Page *page, const json_t *report)
{
    const json_t *findings = json_object_get(report, "findings");
    size_t errors = 0, unchecked = json_array_size(json_object_get(report, "unchecked"));
    for (size_t i = 0; i < json_array_size(findings); i++)
        errors += strcmp(reply_text(json_array_get(findings, i), "severity"), "error") == 0;
    bool is_valid = json_is_true(json_object_get(report, "valid"));
    terminal_print(page->terminal, STRONG, "%s: ", page->file);
    terminal_print(page->terminal, is_valid ? GREEN : RED, "%s", is_valid ? "valid" : counted(page, errors, "error"));
    if (json_array_size(findings) > errors)
        terminal_print(page->terminal, PLAIN, ", %s", counted(page, json_array_size(findings) - errors, "warning"));
    if (unchecked)
        terminal_print(page->terminal, PLAIN, ", %zu unchecked", unchecked);
    terminal_end_line(page->terminal);
}

void outcome_print_text(const Terminal *terminal, const json_t *outcome, bool is_verbose)
{
    Page page = {terminal, reply_text(outcome, "file"), is_verbose};
    const json_t *problem = json_object_get(outcome, "problem");
    if (problem) {
        begin_line(&page, problem, RED, "error");
        terminal_line(terminal, PLAIN, "%s", reply_text(problem, "detail"));
        return;
    }
    print_findings(&page, json_object_get(outcome, "findings"));
    print_unchecked(&page, json_object_get(outcome, "unchecked"));
    print_each(&page, json_object_get(outcome, "assumptions"), print_assumption);
    print_each(&page, json_object_get(outcome, "probes"), print_probe);
    print_each(&page, json_object_get(outcome, "images"), print_image);
    print_verdict(&page, outcome);
    if (json_object_get(outcome, "notDrawn")) {
        begin_line(&page, NULL, RED, "no picture");
        terminal_line(terminal, PLAIN, "%s", reply_text(outcome, "notDrawn"));
    }
}
