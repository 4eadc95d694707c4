# No two headers define the same name, and each includes what it needs.
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

compiles() {
    cc -std=c11 -fsyntax-only -include "$BUILD/config.h" -I"$TOP/src" -I"$TOP/ui" "$@" 2>&1
    echo "status $?"
}

mapfile -t headers < <(find "$TOP/src" "$TOP/ui" -name '*.h' | sort)
same "there are many headers" "$((${#headers[@]} > 100))" 1
printf '#include "%s"\n' "${headers[@]}" >all.c
same "they can all be included together" "$(compiles all.c)" "status 0"
same "and each alone" "$(compiles -x c "${headers[@]}")" "status 0"

# A folder of src may use only those that come before it.
order=(base wire graph syntax project decl type check view print search report debug drawing diagnose teach carry api)
same "every folder has its place" "$(ls -d "$TOP"/src/*/ | xargs -d '\n' -n 1 basename)" \
    "$(printf '%s\n' "${order[@]}" | sort)"
for ((i = 0; i + 1 < ${#order[@]}; i++)); do
    later=$(IFS='|' && echo "${order[*]:i+1}")
    same "${order[i]} uses no later folder" "$(grep -rE "#include \"($later)/" "$TOP/src/${order[i]}")" ""
done
