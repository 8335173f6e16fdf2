#include "support/mounts.h"

#include "support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/sched.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

void skip_unless_mounting(void)
{
    if (syscall(SYS_unshare, CLONE_NEWNS) == 0 && mount("none", "/", "none", MS_REC | MS_PRIVATE, NULL) == 0)
        return;
    print_message("This test needs a mount namespace: %s.\n", strerror(errno));
    skip();
}

void mount_small_disk(const char *folder)
{
    assert_int_equal(mkdir(folder, S_IRWXU), 0);
    assert_int_equal(mount("tmpfs", folder, "tmpfs", 0, "size=64k"), 0);
}

void fill_disk(const char *path)
{
    static const char block[4096];
    int file = open(path, O_WRONLY | O_CREAT | O_APPEND, S_IRUSR | S_IWUSR);
    while (write(file, block, sizeof block) > 0)
        continue;
    assert_int_equal(errno, ENOSPC);
    close(file);
}

void mount_file(const char *source, const char *path)
{
    scratch_write_text(path, "");
    assert_int_equal(mount(source, path, "none", MS_BIND, NULL), 0);
}

void unmount(const char *path)
{
    assert_int_equal(umount(path), 0);
}
