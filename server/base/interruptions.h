/* Lets short work finish before Ctrl-C, `kill` or a closed pipe ends the process, whichever thread gets the signal. */
#pragma once

/* One thread holds them at a time; another waits here. Signals that the program handles or ignores are left alone. */
void interruptions_hold(void);
/* Ends the process if a signal came in between. */
void interruptions_release(void);
