/* The paper's translation ⟦e⟧, from a value typed in to the bytes that OCaml writes for it. */
#ifndef TEACH_ENCODE_ENCODE_H
#define TEACH_ENCODE_ENCODE_H

#include "type/type.h"

/* `text` is in OCaml's syntax, in the paper's Val-ML, or made of raw Block(tag, …). Two parts are
 * shared only where it binds a name to them. Replaces the content of `message`. */
bool Encode_text(Types *types, const char *text, size_t length, Bytes *message, Error *error);
/* The same. If a name fails to share what it is bound to, the empty `remark` says why. */
bool Encode_with_remark(Types *types, const char *text, Bytes *message, Text *remark, Error *error);
/* The same, where a type tells whose constructors and fields are meant. */
bool Encode_at_type(Types *types, const Type *expected, const char *text, Bytes *message,
                    Error *error);

/* Whether a text is what follows the word `let` in a value, such as `p = [] in (p, p)`, rather than
 * a value. */
bool Encode_lacks_let(const char *text);

#endif
