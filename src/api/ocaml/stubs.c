/* The externals of marshalscope.ml. None lets go of the runtime, so a string stays where it is
 * while it is checked; and none calls the runtime while it holds a lock, so domains cannot
 * deadlock. */
#define CAML_NAME_SPACE
#include "marshalscope.h"

#include <caml/alloc.h>
#include <caml/custom.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    LONGEST_MESSAGE = 4096,
    USUAL_BYTES = 200000 /* that a prepared type takes, for the collector */
};

/* The constructors of `result` and of `verdict`. */
enum {
    TAG_OK,
    TAG_ERROR
};
enum {
    CONSTANT_FITS,
    CONSTANT_SPOILT
};
enum {
    TAG_PARTIAL,
    TAG_REFUSED
};

typedef struct Prepared {
    pthread_mutex_t lock;
    marshalscope_type *type;
} Prepared;

value marshalscope_ml_prepare(value release, value layout);
value marshalscope_ml_check(value handle, value data);
value marshalscope_ml_message_length(value buffer, value filled);

static Prepared **prepared_in(value handle) {
    return (Prepared **)Data_custom_val(handle);
}

static void finalize(value handle) {
    Prepared *prepared = *prepared_in(handle);
    if (prepared == NULL)
        return;
    marshalscope_type_free(prepared->type);
    (void)pthread_mutex_destroy(&prepared->lock);
    free(prepared);
}

static struct custom_operations operations = {.identifier = "marshalscope.prepared",
                                              .finalize = finalize};

static value tagged(int tag, value content) {
    CAMLparam1(content);
    const value block = caml_alloc_small(1, (tag_t)tag);
    Field(block, 0) = content;
    CAMLreturn(block);
}

static Prepared *prepare(const char *release, const char *layout, char message[LONGEST_MESSAGE]) {
    marshalscope_types *types = marshalscope_types_new();
    const char *problem = marshalscope_types_set_release(types, release);
    if (problem == NULL)
        problem = marshalscope_types_declare(types, layout);
    marshalscope_type *type =
        problem == NULL ? marshalscope_type_new(types, "root", &problem) : NULL;
    (void)snprintf(message, LONGEST_MESSAGE, "%s", problem != NULL ? problem : "out of memory");
    marshalscope_types_free(types);
    Prepared *prepared = type != NULL ? malloc(sizeof *prepared) : NULL;
    if (prepared != NULL && pthread_mutex_init(&prepared->lock, NULL) == 0) {
        prepared->type = type;
        return prepared;
    }
    marshalscope_type_free(type);
    free(prepared);
    return NULL;
}

value marshalscope_ml_prepare(value release, value layout) {
    CAMLparam2(release, layout);
    CAMLlocal1(handle);
    char message[LONGEST_MESSAGE];
    handle = caml_alloc_custom_mem(&operations, sizeof(Prepared *), USUAL_BYTES);
    *prepared_in(handle) = prepare(String_val(release), String_val(layout), message);
    CAMLreturn(*prepared_in(handle) != NULL ? tagged(TAG_OK, handle)
                                            : tagged(TAG_ERROR, caml_copy_string(message)));
}

/* It may not end in the middle of a character. */
static void copy_message(char message[LONGEST_MESSAGE], const char *whole) {
    size_t length = (size_t)snprintf(message, LONGEST_MESSAGE, "%s", whole);
    if (length < LONGEST_MESSAGE)
        return;
    for (length = LONGEST_MESSAGE - 1; ((unsigned char)whole[length] & 0xC0) == 0x80;)
        length--;
    message[length] = '\0';
}

value marshalscope_ml_check(value handle, value data) {
    Prepared *prepared = *prepared_in(handle);
    marshalscope_result *report = NULL;
    char message[LONGEST_MESSAGE];
    (void)pthread_mutex_lock(&prepared->lock);
    const marshalscope_verdict verdict =
        marshalscope_check(prepared->type, String_val(data), caml_string_length(data), &report);
    const bool has_report = report != NULL;
    if (has_report)
        copy_message(message, marshalscope_result_message(report));
    marshalscope_result_free(report);
    (void)pthread_mutex_unlock(&prepared->lock);
    if (!has_report)
        return Val_int(verdict == MARSHALSCOPE_FITS ? CONSTANT_FITS : CONSTANT_SPOILT);
    return tagged(verdict == MARSHALSCOPE_PARTIAL ? TAG_PARTIAL : TAG_REFUSED,
                  caml_copy_string(message));
}

value marshalscope_ml_message_length(value buffer, value filled) {
    const uint64_t length =
        marshalscope_message_length(Bytes_val(buffer), (size_t)Long_val(filled));
    return Val_long(length < (uint64_t)Max_long ? (intnat)length : Max_long);
}
