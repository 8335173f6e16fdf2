/* What a file has besides its content. */
#pragma once

/*
 * Gives the open file `to` exactly the owner, group, mode and extended attributes of `from`, which include its access
 * control list. Returns 0 or a value of errno. Call it after the last write, which would clear some of them.
 */
int file_attributes_copy(int from, int to);
