#include "cli/interrupt.h"

#include <signal.h>
#include <stddef.h>

static volatile sig_atomic_t is_raised;

static void on_signal(int number) {
    (void)number;
    is_raised = 1;
}

void Interrupt_catch(void) {
    struct sigaction action = {.sa_handler = on_signal};
    (void)sigemptyset(&action.sa_mask);
    (void)sigaction(SIGINT, &action, NULL);
}

bool Interrupt_is_raised(void) {
    return is_raised != 0;
}

void Interrupt_clear(void) {
    is_raised = 0;
}
