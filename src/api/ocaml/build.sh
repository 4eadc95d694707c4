#!/bin/sh
# Usage: build.sh FOLDER CORE_ARCHIVE VERSION STUBLIBS [LIBRARY...]
# Builds the findlib package in FOLDER, with the OCaml on PATH. The C library is linked in whole, so
# that a native program needs nothing of ours at run time.
set -eu
here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
folder=$1 core=$2 version=$3 stublibs=$4
shift 4
strict='-w +a-4 -warn-error +a -strict-sequence'

rm -rf "$folder"
mkdir -p "$folder"
cp "$core" "$folder/libmarshalscope_core.a"
cp "$here/marshalscope.ml" "$here/marshalscope.mli" "$here/stubs.c" "$here/../marshalscope.h" "$folder"
cd "$folder"
chmod u+w ./*

ocamlc -c stubs.c
ocamlmklib -oc marshalscope_stubs stubs.o -L. -lmarshalscope_core "$@"
links='-cclib -lmarshalscope_stubs -cclib -lmarshalscope_core'
for library in "$@"; do links="$links -cclib $library"; done

# shellcheck disable=SC2086 # lists of words
{
    ocamlc $strict -bin-annot -c marshalscope.mli marshalscope.ml
    ocamlc -a marshalscope.cmo -dllib -lmarshalscope_stubs $links -o marshalscope.cma
    if command -v ocamlopt >/dev/null; then
        ocamlopt $strict -c marshalscope.ml
        ocamlopt -a marshalscope.cmx $links -o marshalscope.cmxa
    fi
}
rm -f stubs.c stubs.o marshalscope.h marshalscope.o marshalscope.cmo

cat >META <<END
description = "Marshal at a type: a value or an error, and never a crash"
version = "$version"
archive(byte) = "marshalscope.cma"
archive(native) = "marshalscope.cmxa"
linkopts(byte) = "-dllpath $stublibs"
END
