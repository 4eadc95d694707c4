/* Reads one line from the keyboard, through readline. */
#ifndef UI_REPL_PROMPT_H
#define UI_REPL_PROMPT_H

/* The line, to be freed. NULL at the end of input, and on ^C, which leaves the interrupt raised. */
char *Prompt_read(const char *prompt);
/* The same, as a Frontend's `ask`. */
char *Prompt_ask(void *context, const char *prompt);

#endif
