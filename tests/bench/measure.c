/* Usage: measure PROGRAM [ARGUMENT...]
 * Runs it with no output, and prints its wall time in seconds, its peak memory in KiB and its user
 * time in seconds. Fails, printing nothing, unless it succeeds within PATIENCE seconds. */
#include "clock.h"

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    PATIENCE = 120
};

int main(int argc, char **argv) {
    if (argc < 2)
        return 2;
    const double start = Clock_seconds();
    const pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE);
        if (freopen("/dev/null", "w", stdout) != NULL)
            execvp(argv[1], argv + 1);
        perror(argv[1]);
        _exit(2);
    }
    int status = 0;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0)
        return 1;
    printf("%.6f %ld %ld.%06ld\n", Clock_seconds() - start, usage.ru_maxrss,
           (long)usage.ru_utime.tv_sec, (long)usage.ru_utime.tv_usec);
    return 0;
}
