#include "device/profiles.h"

#include "base/files.h"
#include "base/text.h"
#include "decode/json_text.h"
#include "device/library.h"
#include "device/reading.h"
#include "device/tables.h"

#include <stdlib.h>
#include <string.h>

enum { LOADING_MEMORY = 1 << 30, LARGEST_FILE = 64 << 20 };

static const char suffix[] = ".json";

typedef struct NamedDocument {
    const char *name;
    Library library;
} NamedDocument;

struct Profiles {
    Job job;
    Library built_in; /* `generous` is the first */
    Library loaded;
    NamedDocument *documents;
    size_t document_count;
};

/* A document's JSON is many times the size of its profiles, so it lives in a job of its own. */
typedef struct Loader {
    Profiles *profiles;
    const char *folder;
    Job scratch;
    Library *library;
    const char *file, *text; /* `text` is NULL for a file that is still to be read */
    size_t size;
} Loader;

static void read_file(Job *job, Loader *loader)
{
    Buffer *text = buffer_in_job(job);
    const char *reason = file_read_whole(loader->file, ONLY_REGULAR_FILE, LARGEST_FILE, text);
    if (reason)
        job_refuse(job, NULL, "Cannot read the file: %s.", reason);
    loader->text = text->bytes;
    loader->size = text->size;
}

static void read_document(Job *job, void *context)
{
    Loader *loader = context;
    if (!loader->text)
        read_file(job, loader);
    library_read(job, &loader->profiles->job, loader->library, json_text_read(job, loader->text, loader->size), NULL);
}

static void locate_problem(Job *job, void *context)
{
    const Loader *loader = context;
    TextPlace place =
        json_text_locate(job, json_text_outline(job, loader->text, loader->size), job->problem.path).start;
    job->problem.line = (int)place.line;
    job->problem.column = (int)place.column;
}

/* As "file:line:column: detail (at path)", with as much of that as is known. */
static const char *problem_text(Job *job, const char *file, const Problem *problem)
{
    const char *line = problem->line ? job_printf(job, ":%d:%d", problem->line, problem->column) : "";
    const char *path = problem->path && *problem->path ? job_printf(job, " (at %s)", problem->path) : "";
    return job_printf(job, "%s%s: %s%s", file, line, problem->detail, path);
}

/* `name` ends with the suffix. */
static void load_document(Job *job, Loader *loader, const char *name)
{
    Library *library = loader->library;
    size_t first = library->count;
    loader->scratch = job_make(LOADING_MEMORY);
    if (!job_try(&loader->scratch, read_document, loader)) {
        if (loader->text && loader->scratch.problem.path && !loader->scratch.problem.line)
            job_try(&loader->scratch, locate_problem, loader);
        job_refuse(job, NULL, "%s", problem_text(job, loader->file, &loader->scratch.problem));
    }
    job_release(&loader->scratch);
    for (size_t i = first; i < library->count; i++)
        library->definitions[i]->file = loader->file;
    Definition *leaf = NULL;
    if (library_leaves(library, first, &leaf) == 1 && library == &loader->profiles->loaded)
        leaf->stem = job_printf(job, "%.*s", (int)(strlen(name) - strlen(suffix)), name);
}

static void link_definitions(Job *job, void *context)
{
    Library *library = context;
    for (size_t i = 0; i < library->count; i++)
        library_link(job, library, library->definitions[i]);
}

static void link_library(Job *job, Library *library)
{
    if (job_try(job, link_definitions, library))
        return;
    if (!library->faulty_file)
        job_fail(job, job->problem);
    job_refuse(job, NULL, "%s", problem_text(job, library->faulty_file, &job->problem));
}

static void load_built_in(Job *job, Loader *loader)
{
    loader->library = &loader->profiles->built_in;
    Profile *generous = &library_add(job, loader->library, "generous")->profile;
    generous->description = "Supports everything, with high limits.";
    generous->api_version = VK_MAKE_API_VERSION(0, 1, NEWEST_MINOR, 0);
    generous->is_generous = true;
    for (unsigned minor = 0; minor <= NEWEST_MINOR; minor++) {
        Profile *minimum = &library_add(job, loader->library, job_printf(job, "vulkan-1.%u", minor))->profile;
        minimum->description = job_printf(job, "What every device of Vulkan 1.%u supports.", minor);
        minimum->api_version = VK_MAKE_API_VERSION(0, 1, minor, 0);
    }
    for (const RegistryFile *file = roadmap_files; file->name; file++) {
        loader->file = file->name;
        loader->text = file->text;
        loader->size = strlen(file->text);
        load_document(job, loader, file->name);
    }
    link_library(job, loader->library);
}

static bool is_document_name(const char *name)
{
    size_t length = strlen(name);
    return name[0] != '.' && length > strlen(suffix) && strcasecmp(name + length - strlen(suffix), suffix) == 0;
}

static void refuse_namesakes(Job *job, const Library *library)
{
    for (size_t i = 0; i < library->count; i++) {
        const Definition *definition = library->definitions[i];
        const Definition *first = library_find(library, definition->profile.name);
        if (first != definition)
            job_refuse(job, NULL, "%s: Profile %s is also defined in %s.", definition->file,
                       text_quote(job, definition->profile.name), first->file);
    }
}

static void load_folder(Job *job, Loader *loader)
{
    FolderNames names;
    const char *reason = folder_list(job, loader->folder, &names);
    if (reason)
        job_refuse(job, NULL, "%s: The folder of profiles cannot be read: %s.", loader->folder, reason);
    loader->library = &loader->profiles->loaded;
    for (size_t i = 0; i < names.count; i++) {
        if (!is_document_name(names.items[i]))
            continue;
        loader->file = job_printf(job, "%s/%s", loader->folder, names.items[i]);
        loader->text = NULL;
        load_document(job, loader, names.items[i]);
    }
    refuse_namesakes(job, loader->library);
    link_library(job, loader->library);
}

static void load(Job *job, void *context)
{
    Loader *loader = context;
    load_built_in(job, loader);
    if (loader->folder)
        load_folder(job, loader);
}

Profiles *profiles_load(const char *folder, char **error)
{
    Profiles *profiles = malloc(sizeof *profiles);
    if (!profiles) {
        *error = strdup("There is no memory for the profiles.");
        return NULL;
    }
    *profiles = (Profiles){job_make(LOADING_MEMORY), .loaded.outer = &profiles->built_in};
    Loader loader = {profiles, folder};
    bool is_loaded = job_try(&profiles->job, load, &loader);
    job_release(&loader.scratch);
    if (is_loaded)
        return profiles;
    *error = strdup(profiles->job.problem.detail);
    profiles_free(profiles);
    return NULL;
}

typedef struct Addition {
    Loader loader;
    const char *name;
} Addition;

static void add_document(Job *job, void *context)
{
    Addition *addition = context;
    Profiles *profiles = addition->loader.profiles;
    NamedDocument *document = JOB_APPEND(job, profiles->documents, profiles->document_count);
    *document = (NamedDocument){job_printf(job, "%s", addition->name), {.outer = &profiles->loaded}};
    addition->loader.library = &document->library;
    load_document(job, &addition->loader, suffix);
    link_library(job, &document->library);
    document->library.outer = NULL;
}

bool profiles_add_document(Profiles *profiles, const char *name, const char *file, char **error)
{
    Addition addition = {{profiles, .file = file}, name};
    bool is_added = job_try(&profiles->job, add_document, &addition);
    job_release(&addition.loader.scratch);
    if (!is_added)
        *error = strdup(profiles->job.problem.detail);
    return is_added;
}

void profiles_free(Profiles *profiles)
{
    job_release(&profiles->job);
    free(profiles);
}

static void describe_library(Job *job, const Profiles *profiles, const Library *library, json_t *list)
{
    for (size_t i = 0; i < library->count; i++) {
        const Definition *definition = library->definitions[i];
        const Profile *profile = &definition->profile;
        if (library_find(&profiles->loaded, profile->name) != definition)
            continue;
        bool has_alias = definition->stem && strcmp(definition->stem, profile->name) != 0 &&
                         library_find(&profiles->loaded, definition->stem) == definition;
        json_array_append_new(list, json_pack("{ss ss sb so* ss* ss*}", "name", profile->name, "apiVersion",
                                              job_printf(job, "1.%u", VK_API_VERSION_MINOR(profile->api_version)),
                                              "builtIn", library == &profiles->built_in, "alias",
                                              has_alias ? json_string(definition->stem) : NULL, "label", profile->label,
                                              "description", profile->description));
    }
}

json_t *profiles_describe(Job *job, const Profiles *profiles)
{
    json_t *list = json_array();
    describe_library(job, profiles, &profiles->built_in, list);
    describe_library(job, profiles, &profiles->loaded, list);
    return json_pack("{so}", "profiles", list);
}

static Definition *find_named(Job *job, const Library *library, const Entry *entry, const char *expected)
{
    const char *name = read_string(job, entry->value, &entry->trail, expected);
    Definition *definition = library_find(library, name);
    if (!definition)
        job_refuse(job, &entry->trail, "%s", library_miss_text(job, library, name));
    return definition;
}

static Definition *choose_from(Job *job, const Library *library, const Entry *document, const Entry *name,
                               Report *report)
{
    Definition *chosen = NULL;
    if (name->value)
        chosen = find_named(job, library, name, "the name of one of the document's profiles");
    else if (library_leaves(library, 0, &chosen) > 1)
        report_add(job, report, SEVERITY_WARNING, "vkvet-profile-ambiguous", trail_pointer(job, &document->trail),
                   job_printf(job,
                              "This document has several profiles, and only %s was checked. Choose one with "
                              "\"profileName\".",
                              text_quote(job, chosen->profile.name)));
    return chosen;
}

static const Profile *choose_inline(Job *job, const Profiles *profiles, const Entry *document, const Entry *name,
                                    Report *report)
{
    Library library = {0};
    library_read(job, job, &library, document->value, &document->trail);
    Definition *chosen = choose_from(job, &library, document, name, report);
    library.outer = &profiles->loaded;
    library_link(job, &library, chosen);
    return &chosen->profile;
}

const Profile *profiles_choose(Job *job, const Profiles *profiles, const JsonNode *device, const Trail *trail,
                               Report *report)
{
    Entry profile = entry_named(device, trail, "profile");
    Entry name = entry_named(device, trail, "profileName");
    if (node_is(profile.value, NODE_OBJECT))
        return choose_inline(job, profiles, &profile, &name, report);
    for (size_t i = 0; node_is(profile.value, NODE_STRING) && i < profiles->document_count; i++)
        if (strcmp(profiles->documents[i].name, node_string(profile.value)) == 0)
            return &choose_from(job, &profiles->documents[i].library, &profile, &name, report)->profile;
    if (name.value)
        job_refuse(job, &name.trail, "This chooses from a document in \"profile\". Put a loaded profile's name there.");
    if (!profile.value)
        return &profiles->built_in.definitions[0]->profile;
    return &find_named(job, &profiles->loaded, &profile, "a profile's name or a Vulkan Profiles document")->profile;
}
