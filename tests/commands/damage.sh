# needs: ocaml
. "$(dirname "$0")/../lib.sh"
. "$TESTS/wire.sh"
cp "$SAMPLES"/{truncated.bin,zeroed.bin,crlf.bin,damaged.ml,pair.bin} .

# explains NAME FILE TEXT...: check refuses the file, with those words on standard error.
explains() {
    run check "$2" _
    [ -z "$OUT" ] || fail "$1" "on standard output:" "$OUT"
    expect "$1" 2 "$2" "${@:3}"
}

# What we say that OCaml says must be what it says.
agrees_with_ocaml() {
    echo "try ignore (input_value (open_in_bin \"$1\")) with
          Failure text -> print_string text | End_of_file -> print_string \"End_of_file\"" >reader.ml
    local message
    message=$(ocaml ./reader.ml)
    explains "OCaml's own message for $1" "$1" "${message:-no message}"
}

explains "a truncated file" truncated.bin 'at byte 128' 'a body of 171 bytes, and only 108' 'close_out'
head -c 11 pair.bin >header.bin
explains "a truncated header" header.bin 'at byte 11' 'truncated object'
explains "a zero-filled tail" zeroed.bin 'zero fill' 'last 63 bytes, from byte 128'
head -c 4096 /dev/zero >zeros.bin
explains "a zero-filled file" zeros.bin 'zero fill' 'all 4096 bytes'
ocaml_dump long.bin 'List.init 2000 string_of_int'
{ head -c 4096 long.bin; head -c 4096 /dev/zero; tail -c +8193 long.bin; } >hole.bin
explains "a zero-filled hole" hole.bin 'zero fill' '4096 bytes from byte 4096'
: >empty.bin
explains "an empty file" empty.bin 'the file is empty'

explains "CRLF" crlf.bin 'LF was turned into CRLF' 'the value is intact'
perl -pe 's/\r\n/\n/' <crlf.bin >fixed.bin
run check fixed.bin log -t damaged.ml
expect "the remedy for CRLF works" 0 fits
ocaml_dump ten.bin '"123456789"'
perl -pe 's/\n/\r\n/' <ten.bin >ten-crlf.bin
explains "CRLF in the header" ten-crlf.bin 'CRLF, first at byte 7'
ocaml_dump dos.bin '["a\r\n"; "b\r\n"; "c"]'
head -c -1 dos.bin >dos-cut.bin
run check dos-cut.bin _
same "CRLF is not blamed unless undoing it helps" "$STATUS $(grep -c CRLF <<<"$ERR")" '2 0'

gzip <long.bin >long.gz
explains "a gzip wrapper" long.gz 'compressed with gzip' 'gzip -dc'
for wrapper in zstd:28B52FFD xz:FD377A585A00 bzip2:425A6839; do
    bytes "${wrapper#*:}" 0102030405 >wrapped.bin
    explains "a ${wrapper%:*} wrapper" wrapped.bin "compressed with ${wrapper%:*}"
done
iconv -f LATIN1 -t UTF-8 <pair.bin >utf8.bin
explains "re-encoding as UTF-8" utf8.bin 'Latin-1' 'the value is intact'
base64 <pair.bin >base64.bin
explains "base64" base64.bin 'written as base64'
explains "a text file" damaged.ml 'text file' 'found 28 2A 20 57'
printf 'Unison archive format 23\nArchive for root /a\n\0\0\0\1' >unison.bin
explains "Unison's own encoding" unison.bin 'format 23' 'not Marshal'

message 0 0 1B >code.bin
for file in truncated.bin header.bin empty.bin zeros.bin long.gz code.bin; do
    agrees_with_ocaml $file
done

run show truncated.bin log -t damaged.ml
same "the part that decodes is shown" "$(grep -c 'warning 6' <<<"$OUT")" 1
cat truncated.bin long.bin >then-intact.bin
explains "later values are mentioned" then-intact.bin 'value 0 is damaged' 'value 1, at byte 128, is intact'
run check then-intact.bin 'string list' --value 1
expect "and can be checked" 0 fits
