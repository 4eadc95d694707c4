#include "check/own_type.h"

#include <inttypes.h>
#include <string.h>

/* `before`, then the prefix of the compiler's modules, then `name`; with no name, `before` alone.
 */
typedef struct OwnType {
    const char *label; /* as wire/container_ocaml.c gives it */
    const char *before;
    const char *name;
    char kind; /* the letter in the magic number, where the label does not tell */
} OwnType;

#define DIGESTS "(string * string option) list"

static const OwnType OWN_TYPES[] = {
    {"name and signature", "string * ", "Types.signature", 0},
    {"digests of imports", DIGESTS, NULL, 0},
    {"flags", "", "Cmi_format.pers_flags list", 0},
    {"typed tree", "", "Cmt_format.cmt_infos", 0},
    {"unit descriptor", "", "Cmo_format.compilation_unit", 0},
    {"table of units", "", "Cmo_format.library", 0},
    {"debug events", "", "Instruct.debug_event list", 0},
    {"debug directories", "string list", NULL, 0},
    {"unit description", "", "Cmx_format.unit_infos", 0},
    {"library description", "", "Cmx_format.library_infos", 0},
    {"source file name", "string", NULL, 0},
    {"syntax tree", "", "Parsetree.structure", 'M'},
    {"syntax tree", "", "Parsetree.signature", 'N'},
    {"DBUG: debug events", "", "Instruct.debug_event list", 0},
    {"DBUG: debug directories", "string list", NULL, 0},
    {"DATA: global data", "Obj.t array", NULL, 0},
    {"SYMB: table of globals", "", "Symtable.global_map", 0},
    {"CRCS: digests of interfaces", DIGESTS, NULL, 0},
    {"caml_plugin_header", "", "Cmxs_format.dynheader", 0},
};

bool OwnType_is_expected(const Dump *dump) {
    return dump->magic[0] != '\0';
}

static const OwnType *find(const Dump *dump, const char *label) {
    for (size_t i = 0; label != NULL && i < COUNT_OF(OWN_TYPES); i++) {
        const OwnType *own = &OWN_TYPES[i];
        if (strcmp(own->label, label) == 0 &&
            (own->kind == 0 || own->kind == dump->magic[MAGIC_KIND_OFFSET]))
            return own;
    }
    return NULL;
}

const char *OwnType_text(Types *types, const Dump *dump, const Value *value, Error *error) {
    const OwnType *own = find(dump, value->label);
    if (own == NULL) {
        Error_set(error,
                  "the value at byte %" PRIu64 " is not one of the compiler's, so it needs a type",
                  value->offset);
        return NULL;
    }
    Error cause;
    const char *prefix = Decls_find_compiler(Types_decls(types), dump->magic, &cause);
    if (prefix == NULL) {
        Error_set(error, "no type was given, and %s", cause.message);
        return NULL;
    }
    return own->name == NULL
               ? own->before
               : Arena_printf(Types_arena(types), "%s%s%s", own->before, prefix, own->name);
}

const Type *OwnType_of(Types *types, const Dump *dump, const Value *value, Error *error) {
    const char *text = OwnType_text(types, dump, value, error);
    return text != NULL ? Type_parse(types, text, error) : NULL;
}
