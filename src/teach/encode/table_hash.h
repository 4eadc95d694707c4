/* Hashtbl.hash, which decides the bucket of each key of a table. */
#ifndef TEACH_ENCODE_TABLE_HASH_H
#define TEACH_ENCODE_TABLE_HASH_H

#include "wire/writer.h"

/* False if it would meet a big integer or an exception, whose hash the bytes do not tell. */
bool TableHash_of(const Cell *key, uint32_t *hash);

#endif
