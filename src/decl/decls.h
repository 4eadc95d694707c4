/* Everything that has been declared: the shipped types, opened files, and -I folders. */
#ifndef DECL_DECLS_H
#define DECL_DECLS_H

#include "base/release.h"
#include "decl/decl.h"

/* Owns every Decl, TypeExpr, Source and name that it hands out. */
typedef struct Decls Decls;

typedef VEC(const Decl *) DeclList;
typedef VEC(const char *) NameList;

Decls *Decls_new(void);
void Decls_free(Decls *decls);

/* The release of OCaml that will read the file. It is set before anything is declared. */
void Decls_set_release(Decls *decls, Release release);
Release Decls_release(const Decls *decls);

/* Lets OCaml's own tools be started, to find installed libraries and read compiled modules. */
void Decls_use_tools(Decls *decls);
/* Lets the prompt see the dune project around the current folder, after the -I folders. */
void Decls_use_current_project(Decls *decls);

/* Seeks the declarations of the compiler that begins its files with `magic` ("Caml1999T030"): its
 * sources under -I, or else the installed compiler-libs. Returns what to put before a name such as
 * Types.signature, so that no module of the user's is taken for it: "" or "Compiler_libs.". That
 * holds for any Decls with the same folders. NULL if neither is of that version. */
const char *Decls_find_compiler(Decls *decls, const char *magic, Error *error);

/* Each leaves `decls` as it was when it fails. */
bool Decls_open_file(Decls *decls, const char *path, Error *error);
bool Decls_add_folder(Decls *decls, const char *path, Error *error);
/* Declarations typed in, in OCaml's notation or the paper's. Any syntax error is a failure. */
bool Decls_open_text(Decls *decls, const char *name, const char *text, Error *error);

/* A type that the user asks for, in OCaml's notation or the paper's. An unknown name is an error.
 * Variables are numbered from 0 in order of appearance. */
const TypeExpr *Decls_parse_type(Decls *decls, const char *text, Error *error);

/* By a possibly qualified name, as seen from the prompt. NULL if there is none. */
const Decl *Decls_find_type(Decls *decls, const char *name);
/* Whatever the user has shadowed: "int", "list", "extension_constructor", "Hashtbl.t". */
const Decl *Decls_shipped_type(Decls *decls, const char *name);

/* Append the defining declarations of the variants or records that have a possibly qualified
 * constructor or field, the one that OCaml would choose first. Extension constructors give their
 * extensible type. */
void Decls_find_constructor(Decls *decls, const char *name, DeclList *owners);
void Decls_find_field(Decls *decls, const char *name, DeclList *owners);

/* The constructor of an extensible type that a value calls "Not_found" or "Dune__exe__Main.Stop".
 * NULL if it is not declared, or if several declarations could be meant. */
const Constructor *Decls_find_extension(Decls *decls, const Decl *extensible, const char *name,
                                        size_t length);

/* Appends the user's types: those typed in and of opened files, submodules included, and with
 * `search_folders` those of every module in the -I folders, or with neither files nor folders in
 * the current project. Then also those that signatures hide, and those of functors, as F(_).t. */
void Decls_list_types(Decls *decls, bool search_folders, DeclList *types);

/* Appends the type names, and module names with their dot, that begin with `prefix`. */
void Decls_complete(Decls *decls, const char *prefix, NameList *names);

/* The oldest warning not yet taken, or NULL. */
const char *Decls_take_warning(Decls *decls);

#endif
