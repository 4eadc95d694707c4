# Runs the ```console examples of README.md and docs/. Each `$` line is run by bash in a folder that
# holds a copy of samples/, one folder a page. The lines under it are its output on both streams,
# where `...` is any text within a line, and alone on a line is any lines.
# needs: ocaml graphviz
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

line_fits() {
    local rest=$2 pattern=
    while [[ $rest == *...* ]]; do
        pattern+=$(printf '%q' "${rest%%...*}")'*'
        rest=${rest#*...}
    done
    pattern+=$(printf '%q' "$rest")
    eval "[[ \$1 == $pattern ]]"
}

# Compares the arrays `got` and `wanted`, going back only to the latest `...` line.
lines_fit() {
    local g=0 w=0 gap=-1 gap_end=0
    while ((g < ${#got[@]})); do
        if ((w < ${#wanted[@]})) && [[ ${wanted[w]} =~ ^\ *\.\.\.$ ]]; then
            gap=$((++w)) gap_end=$g
        elif ((w < ${#wanted[@]})) && line_fits "${got[g]}" "${wanted[w]}"; then
            ((g++, w++))
        elif ((gap >= 0)); then
            w=$gap g=$((++gap_end))
        else
            return 1
        fi
    done
    while ((w < ${#wanted[@]})) && [[ ${wanted[w]} =~ ^\ *\.\.\.$ ]]; do ((w++)); done
    ((w == ${#wanted[@]}))
}

try_example() {
    [ -n "$command" ] || return
    mapfile -t got < <(bash -c "$command" </dev/null 2>&1 | sed 's/ *$//')
    while ((${#wanted[@]} > 0)) && [ -z "${wanted[-1]}" ]; do unset 'wanted[-1]'; done
    while ((${#got[@]} > 0)) && [ -z "${got[-1]}" ]; do unset 'got[-1]'; done
    if lines_fit; then
        pass "$place"
    else
        fail "$place" "\$ $command" "got:" "${got[@]:0:30}" "wanted:" "${wanted[@]}"
    fi
    command=
}

try_page() {
    local line number=0 indent='' is_inside='' command='' place got wanted
    while IFS= read -r line; do
        ((number++))
        if [ -z "$is_inside" ]; then
            [[ $line =~ ^(\ *)\`\`\`console$ ]] && is_inside=yes indent=${BASH_REMATCH[1]}
            continue
        fi
        line=${line#"$indent"}
        if [[ $command == *\\ ]]; then
            command+=$'\n'$line
        elif [[ $line == '```' ]]; then
            try_example
            is_inside=
        elif [[ $line == '$ '* ]]; then
            try_example
            command=${line#'$ '} place=${1#"$TOP/"}:$number wanted=()
        else
            wanted+=("${line%"${line##*[! ]}"}")
        fi
    done <"$1"
}

verdict_on() {
    local got wanted
    IFS=/ read -ra got <<<"$1"
    IFS=/ read -ra wanted <<<"$2"
    lines_fit && echo yes || echo no
}
same "dots stand for text and for lines" "$(verdict_on 'a [1]*/b/c/d' 'a ...]*/.../d')" yes
same "other text must be exact" "$(verdict_on 'a [1]/b' 'a [0-9]/b')" no
same "no line may be left over" "$(verdict_on 'a/b/c' '.../b')" no

for page in "$TOP"/README.md "$TOP"/docs/*.md; do
    folder=$SCRATCH/$(basename "$page" .md)
    mkdir "$folder" && cp -R "$SAMPLES" "$folder/samples" && chmod -R u+w "$folder"
    (cd "$folder" && try_page "$page")
done | tee results
same "every example was tried" "$(grep -c '^\(not \)\?ok ' results)" \
    "$(cat "$TOP"/README.md "$TOP"/docs/*.md |
        awk '/^ *```/ { inside = /console$/ } inside && /^ *\$ / { n++ } END { print (n > 50 ? n : "too few") }')"
