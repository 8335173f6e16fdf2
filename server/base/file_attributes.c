#include "base/file_attributes.h"

#include <errno.h>
#include <linux/limits.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

typedef struct Room {
    char names[XATTR_LIST_MAX], value[XATTR_SIZE_MAX], present[XATTR_SIZE_MAX];
} Room;

/* The kernel derives these from the content. */
static bool is_checksum(const char *name)
{
    return strcmp(name, "security.ima") == 0 || strcmp(name, "security.evm") == 0;
}

/* An equal value is left alone, since setting even the same security label may be forbidden. */
static bool match_attribute(int from, int to, const char *name, Room *room)
{
    ssize_t size = fgetxattr(from, name, room->value, sizeof room->value);
    if (size < 0)
        return errno == ENODATA && fremovexattr(to, name) == 0;
    if (fgetxattr(to, name, room->present, sizeof room->present) == size &&
        memcmp(room->value, room->present, (size_t)size) == 0)
        return true;
    return fsetxattr(to, name, room->value, (size_t)size, 0) == 0;
}

static bool match_attributes_of(int listed, int from, int to, Room *room)
{
    ssize_t size = flistxattr(listed, room->names, sizeof room->names);
    if (size < 0)
        return errno == ENOTSUP;
    for (const char *name = room->names; name < room->names + size; name += strlen(name) + 1)
        if (!is_checksum(name) && !match_attribute(from, to, name, room))
            return false;
    return true;
}

/* A new file may have inherited attributes from its folder that the old one lacks. */
static int copy_extended(int from, int to)
{
    Room *room = malloc(sizeof *room);
    if (!room)
        return ENOMEM;
    int error = match_attributes_of(to, from, to, room) && match_attributes_of(from, from, to, room) ? 0 : errno;
    free(room);
    return error;
}

int file_attributes_copy(int from, int to)
{
    struct stat wanted, made;
    if (fstat(from, &wanted) != 0 || fchown(to, wanted.st_uid, wanted.st_gid) != 0)
        return errno;
    int error = copy_extended(from, to);
    if (error)
        return error;
    if (fchmod(to, wanted.st_mode & ALLPERMS) != 0 || fstat(to, &made) != 0)
        return errno;
    /* Some file systems accept these calls and ignore them. */
    return made.st_uid == wanted.st_uid && made.st_gid == wanted.st_gid && made.st_mode == wanted.st_mode ? 0 : EPERM;
}
