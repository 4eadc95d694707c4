/* libmarshalscope: reads a value written by OCaml's Marshal at a type, and gives either the value
 * or the place where it fails to have that type.
 *
 * The library never prints and never exits, whatever the bytes. A set of declarations, and all that
 * is read with it, may be used by one thread at a time. */
#ifndef MARSHALSCOPE_H
#define MARSHALSCOPE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

const char *marshalscope_version(void);
/* "decompressed=4G", for the calling thread. False if there is no such limit or number. */
bool marshalscope_set_limit(const char *setting);

/* Declarations */

typedef struct marshalscope_types marshalscope_types;

/* With the standard library's types. NULL if memory ran out. */
marshalscope_types *marshalscope_types_new(void);
/* Results that were read with them stay valid. */
void marshalscope_types_free(marshalscope_types *types);

/* Each returns NULL, or else a message that lasts until the next of these calls. */
const char *marshalscope_types_open(marshalscope_types *types, const char *ml_or_mli_path);
const char *marshalscope_types_include(marshalscope_types *types, const char *folder);
const char *marshalscope_types_declare(marshalscope_types *types, const char *source_text);
/* Lets ocamlc and ocamlcmt be started from PATH, to find installed libraries and read compiled
 * modules. Until this is called, the library starts no process. */
const char *marshalscope_types_use_tools(marshalscope_types *types);

/* Judges values as that release of OCaml reads them: "4.14", "5.3.0". It must come before any
 * declaration. Without it, any one release from 4.03 on will do. */
const char *marshalscope_types_set_release(marshalscope_types *types, const char *release);

/* A type, prepared once for any number of reads. */
typedef struct marshalscope_type marshalscope_type;

/* `text` is an OCaml type expression. NULL if it is at fault or if memory ran out: `*problem`,
 * unless `problem` is NULL, is then a message as above. It keeps its declarations alive. */
marshalscope_type *marshalscope_type_new(marshalscope_types *types, const char *text,
                                         const char **problem);
void marshalscope_type_free(marshalscope_type *type);

/* The typed read */

/* The numbers are the exit statuses of the program. */
typedef enum marshalscope_verdict {
    MARSHALSCOPE_FITS = 0,
    MARSHALSCOPE_FAILS = 1,
    MARSHALSCOPE_ERROR = 2,  /* unreadable or damaged input, a bad type, or no memory */
    MARSHALSCOPE_PARTIAL = 3 /* no fault was found, but some parts could not be checked */
} marshalscope_verdict;

typedef struct marshalscope_failure {
    const char *path; /* ".users[0].age" */
    uint64_t offset;  /* in bytes from the start of the input */
    const char *expected;
    const char *found;
} marshalscope_failure;

/* A part of a value. It can be copied, and is valid as long as its result. */
typedef struct marshalscope_value {
    uint64_t opaque[16];
} marshalscope_value;

typedef struct marshalscope_result marshalscope_result;

/* `number` tells which value of the input: from 0, or negative from the end. `type` is an OCaml
 * type expression. The bytes are copied. NULL means that memory ran out, and is accepted below. */
marshalscope_result *marshalscope_read_file(marshalscope_types *types, const char *path,
                                            int64_t number, const char *type);
marshalscope_result *marshalscope_read_memory(marshalscope_types *types, const void *bytes,
                                              size_t length, int64_t number, const char *type);
void marshalscope_result_free(marshalscope_result *result);

/* The values of one file, found once, so that reading them all takes linear time. */
typedef struct marshalscope_file marshalscope_file;

/* NULL if it cannot be read, with `*problem` as above. The bytes are copied. */
marshalscope_file *marshalscope_file_open(marshalscope_types *types, const char *path,
                                          const char **problem);
marshalscope_file *marshalscope_file_of_memory(marshalscope_types *types, const void *bytes,
                                               size_t length, const char **problem);
/* Results that were read from it stay valid. */
void marshalscope_file_free(marshalscope_file *file);
/* The damaged values count too. */
size_t marshalscope_file_count(const marshalscope_file *file);
/* The type must be of the same declarations as the file. */
marshalscope_result *marshalscope_file_read(marshalscope_file *file, int64_t number,
                                            marshalscope_type *type);

/* Checking alone, for a program that has a reader of its own */

/* Of the message that begins `bytes`, its header included; 0 if none does. If that is more than
 * `length`, get so many bytes and ask again. */
uint64_t marshalscope_message_length(const void *bytes, size_t length);
/* The verdict on the message that begins `bytes`; whatever follows it is ignored. Bytes that fit
 * are not copied. Unless `report` is NULL, `*report` is NULL after MARSHALSCOPE_FITS, and otherwise
 * a result to be freed. */
marshalscope_verdict marshalscope_check(marshalscope_type *type, const void *bytes, size_t length,
                                        marshalscope_result **report);

marshalscope_verdict marshalscope_result_verdict(const marshalscope_result *result);
/* The report or the error, for people: UTF-8 with no control character but newlines. */
const char *marshalscope_result_message(const marshalscope_result *result);
/* NULL unless it fails. */
const marshalscope_failure *marshalscope_result_failure(const marshalscope_result *result);
/* False unless it fits or is partial. */
bool marshalscope_result_value(marshalscope_result *result, marshalscope_value *root);

/* Walking a value. Asked of the wrong kind, or when memory runs out, a function gives 0, false or
 * NULL. A forced lazy value is seen as its content. */

typedef enum marshalscope_kind {
    MARSHALSCOPE_OPAQUE, /* a function, an abstract type, `_`, a bigarray, a big number */
    MARSHALSCOPE_INT,    /* char, int32, int64, nativeint and a small Z.t too */
    MARSHALSCOPE_FLOAT,
    MARSHALSCOPE_STRING, /* bytes too */
    MARSHALSCOPE_TUPLE,
    MARSHALSCOPE_RECORD,
    MARSHALSCOPE_CONSTRUCTOR, /* of any variant: bool, option, `Tag, an exception */
    MARSHALSCOPE_ARRAY,
    MARSHALSCOPE_SEQUENCE, /* a list, a set, a queue or a stack */
    MARSHALSCOPE_MAP       /* a map or a hash table */
} marshalscope_kind;

marshalscope_kind marshalscope_value_kind(const marshalscope_value *value);
/* Equal for the pointers to one block, which is how to notice a cycle; -1 for what is no block. */
int64_t marshalscope_value_identity(const marshalscope_value *value);

int64_t marshalscope_value_int(const marshalscope_value *value);
double marshalscope_value_float(const marshalscope_value *value);
/* The bytes do not end in a NUL. */
const char *marshalscope_value_string(const marshalscope_value *value, size_t *length);
const char *marshalscope_value_constructor(const marshalscope_value *value);

/* Of a tuple, a record, an array, or a constructor's arguments. */
size_t marshalscope_value_size(const marshalscope_value *value);
bool marshalscope_value_field(const marshalscope_value *value, size_t index,
                              marshalscope_value *field);
const char *marshalscope_value_field_name(const marshalscope_value *value, size_t index);
/* Follows a path such as "users[0].name". */
bool marshalscope_value_at(const marshalscope_value *value, const char *path,
                           marshalscope_value *part);

/* Visits the elements of a sequence or a map, or the fields of anything else, until `visit` returns
 * false. `key` is NULL except in a map. True if it came to the end, which a cyclic list has not:
 * there it stops after one turn. */
typedef bool (*marshalscope_visitor)(void *context, const marshalscope_value *key,
                                     const marshalscope_value *element);
bool marshalscope_value_each(const marshalscope_value *value, marshalscope_visitor visit,
                             void *context);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
