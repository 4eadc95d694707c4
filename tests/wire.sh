# Builds messages byte by byte, for what no OCaml at hand would write. Source it after lib.sh.

# bytes HEX...: blanks between the pairs of digits are ignored.
bytes() { printf '%b' "$(tr -d ' \n' <<<"$*" | sed 's/../\\x&/g')"; }
hex_of() { printf %s "$1" | od -An -v -tx1; }
length_of() { bytes "$@" | wc -c; }

# message OBJECTS WORDS HEX...: that body under a small header.
message() {
    bytes 8495A6BE "$(printf %08x "$(length_of "${@:3}")" "$1" "$2" "$2")" "${@:3}"
}

# The same under the header for values past 4 GiB.
big_message() {
    bytes 8495A6BF 00000000 "$(printf %016x "$(length_of "${@:3}")" "$1" "$2")" "${@:3}"
}

quantity() {
    local number=$1 digits
    digits=$(printf %02x $((number & 127)))
    while ((number >>= 7)); do digits=$(printf %02x $((number & 127 | 128)))$digits; done
    printf %s "$digits"
}

# compressed_header STORED DECOMPRESSED OBJECTS WORDS
compressed_header() {
    local number fields=
    for number in "$@" "$4"; do fields+=$(quantity "$number"); done
    bytes 8495A6BD "$(printf %02x $((5 + ${#fields} / 2)))" "$fields"
}

ZSTD_FRAME='28B52FFD 0058'

# The same as a zstd frame of one raw block, of at most 8,191 bytes.
compressed_message() {
    local length head
    length=$(length_of "${@:3}") head=$((length * 8 + 1))
    compressed_header $((length + 9)) "$length" "$1" "$2"
    bytes "$ZSTD_FRAME" "$(printf %02x $((head & 255)) $((head >> 8)) 0)" "${@:3}"
}
