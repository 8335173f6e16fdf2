/* What messages call a module's ids. */
#include "shader/reflector.h"

const char *name_quote(Reflector *reflector, const char *text)
{
    return job_printf(reflector->kept, "\"%s\"", module_text(reflector->module->job, text, LONGEST_NAME));
}

const char *id_name(Reflector *reflector, const Id *id, const char *fallback)
{
    const char *name = id->name && *id->name ? id->name : fallback;
    return name && *name ? name_quote(reflector, name)
                         : job_printf(reflector->kept, "%%%u", word_of(id->definition, 2));
}

const char *variable_name(Reflector *reflector, Variable *variable)
{
    if (!variable->name)
        variable->name = id_name(reflector, variable->id, type_without_arrays(variable->type)->name);
    return variable->name;
}

const char *field_name(Reflector *reflector, const Field *field, const char *fallback)
{
    return field->name && *field->name ? name_quote(reflector, field->name) : fallback;
}
