# What users made with an earlier release still works. The files in released/ are never edited.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

cp -R "$SAMPLES" samples
chmod -R u+w samples

lessons=("$TESTS"/released/1/lessons/*.lesson)
same "version 1 has its lessons" ${#lessons[@]} 11
for file in "${lessons[@]}"; do
    run lesson "$file"
    expect "version 1: ${file##*/} plays to its end" 0 "$(sed -n 's/^title: //p' "$file")" 'The answer:'
done
run -e "source $TESTS/released/1/cache.script"
expect "version 1: the script finds the fault" 1 "a ∧ produced ⊤" "fails at .users[0].group.quota"
