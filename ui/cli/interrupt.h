/* ^C, as a flag that long work looks at. */
#ifndef UI_CLI_INTERRUPT_H
#define UI_CLI_INTERRUPT_H

#include <stdbool.h>

/* From now on SIGINT raises the flag, and makes a blocked system call return. */
void Interrupt_catch(void);
bool Interrupt_is_raised(void);
/* The front end lowers it before each command. */
void Interrupt_clear(void);

#endif
