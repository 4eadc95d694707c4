/* Writes JSON on one line. It is valid whatever bytes the strings hold. */
#ifndef BASE_JSON_H
#define BASE_JSON_H

#include "base/text.h"

/* Start with {.out = text}. Every `key` is NULL inside an array and at the top. */
typedef struct Json {
    Text *out;
    bool needs_comma;
} Json;

void Json_open_object(Json *json, const char *key);
void Json_close_object(Json *json);
void Json_open_array(Json *json, const char *key);
void Json_close_array(Json *json);

/* A byte that is not part of a UTF-8 character is read as Latin-1. */
void Json_bytes(Json *json, const char *key, const void *bytes, size_t length);
/* NULL is written as null. */
void Json_string(Json *json, const char *key, const char *string);
/* Writes `text` and empties it, so that one scratch text serves many keys. */
void Json_take_text(Json *json, const char *key, Text *text);
void Json_count(Json *json, const char *key, uint64_t count);
void Json_boolean(Json *json, const char *key, bool truth);

#endif
