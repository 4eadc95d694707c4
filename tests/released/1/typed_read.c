/* Usage: typed_read DUMP DECLARATIONS. Reads a dump at the type db, and lists its users. */
#include <marshalscope.h>

#include <inttypes.h>
#include <stdio.h>

static bool print_user(void *context, const marshalscope_value *key,
                       const marshalscope_value *user) {
    (void)context;
    (void)key;
    marshalscope_value name;
    marshalscope_value quota;
    if (!marshalscope_value_at(user, "name", &name) ||
        !marshalscope_value_at(user, "group.quota", &quota))
        return false;
    size_t length = 0;
    const char *bytes = marshalscope_value_string(&name, &length);
    printf("%.*s has a quota of %" PRId64 "\n", (int)length, bytes, marshalscope_value_int(&quota));
    return true;
}

int main(int argc, char **argv) {
    marshalscope_types *types = marshalscope_types_new();
    const char *problem = argc == 3 ? marshalscope_types_open(types, argv[2]) : "two files, please";
    if (problem != NULL) {
        fprintf(stderr, "%s\n", problem);
        marshalscope_types_free(types);
        return MARSHALSCOPE_ERROR;
    }

    marshalscope_result *result = marshalscope_read_file(types, argv[1], 0, "db");
    const marshalscope_verdict verdict = marshalscope_result_verdict(result);
    const marshalscope_failure *failure = marshalscope_result_failure(result);
    marshalscope_value db;
    marshalscope_value users;
    if (failure != NULL)
        printf("%s, byte %" PRIu64 ": expected %s, found %s\n", failure->path, failure->offset,
               failure->expected, failure->found);
    else if (verdict != MARSHALSCOPE_FITS)
        fputs(marshalscope_result_message(result), stderr);
    else if (marshalscope_result_value(result, &db) && marshalscope_value_at(&db, "users", &users))
        marshalscope_value_each(&users, print_user, NULL);

    marshalscope_result_free(result);
    marshalscope_types_free(types);
    return (int)verdict;
}
