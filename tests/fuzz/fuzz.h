/* The fuzz targets. Each takes any bytes, and aborts if the program breaks a promise on them. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "command/command.h"

typedef void (*FuzzTarget)(const uint8_t *data, size_t size);

void Fuzz_checker(const uint8_t *data, size_t size);
void Fuzz_quick(const uint8_t *data, size_t size);
void Fuzz_reader(const uint8_t *data, size_t size);
void Fuzz_declarations(const uint8_t *data, size_t size);
void Fuzz_value(const uint8_t *data, size_t size);
void Fuzz_commands(const uint8_t *data, size_t size);

/* By the name after Fuzz_. Exits if there is none. */
FuzzTarget Fuzz_find(const char *name);

#define PROMISE(condition) ((condition) ? (void)0 : Fuzz_break(#condition, __FILE__, __LINE__))
_Noreturn void Fuzz_break(const char *promise, const char *file, int line);

/* A type of each kind; and an `int loose` with sharing, a cycle and a string. */
extern const char FUZZ_DECLARATIONS[];
extern const uint8_t FUZZ_DUMP[];
extern const size_t FUZZ_DUMP_LENGTH;

/* What the checker target lends the reader target. The bytes are none if the input has no body. */
const char *Fuzz_type(uint8_t choice);
Bytes Fuzz_mend_header(const uint8_t *data, size_t size);

void Fuzz_lower_limits(void);

/* A session with small limits and a budget of work. Its output is checked, then dropped. Until it
 * is closed, the current folder is a scratch one. */
typedef struct Sandbox {
    Session session;
    size_t written;
    uint32_t reports;
    int home;
} Sandbox;

void Sandbox_open(Sandbox *sandbox);
void Sandbox_close(Sandbox *sandbox);
Status Sandbox_run(Sandbox *sandbox, const char *line);
/* `lines` ends with NULL. */
void Sandbox_run_all(Sandbox *sandbox, const char *const *lines);

/* These two concern the scratch folder. */
void Sandbox_put_file(const char *name, const void *bytes, size_t length);
void Sandbox_remove_files(void);

#endif
