#!/bin/sh
# Usage: embed.sh FILE.ml... Prints the C that defines Shipped_files.
set -e
echo '#include "decl/shipped.h"'
for file; do
    echo "static const unsigned char $(basename "$file" .ml)_text[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
done
echo 'const ShippedFile Shipped_files[] = {'
for file; do
    name=$(basename "$file" .ml)
    echo "    {\"$name\", ${name}_text, sizeof ${name}_text - 1},"
done
echo '    {NULL, NULL, 0},'
echo '};'
