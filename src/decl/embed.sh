#!/bin/sh
# Usage: embed.sh TABLE FILE... Prints the C that defines TABLE, an array of ShippedFile.
set -e
table=$1
shift
echo '#include "decl/shipped.h"'
number=0
for file; do
    number=$((number + 1))
    echo "static const unsigned char text$number[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
done
echo "const ShippedFile $table[] = {"
number=0
for file; do
    number=$((number + 1))
    name=${file##*/}
    echo "    {\"${name%.*}\", text$number, sizeof text$number - 1},"
done
echo '    {NULL, NULL, 0},'
echo '};'
