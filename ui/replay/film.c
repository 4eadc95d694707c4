#include "replay/film.h"

#include "base/json.h"
#include "decl/shipped.h"
#include "screen/palette.h"

#include <inttypes.h>

/* page.html, in which a comment marks the place of the styles, and another that of the film. */
extern const ShippedFile Shipped_page[];
#define STYLES_MARK "/* styles */"
#define FILM_MARK "<!-- film -->"

/* With no < in it, nothing can end the element that holds it. */
static void add_string(Text *out, const char *bytes, size_t length) {
    Text json = {0};
    Json_add_string(&json, bytes, length);
    for (const char *at = Text_string(&json); *at != '\0';) {
        const size_t plain = strcspn(at, "<");
        Text_add_bytes(out, at, plain);
        Text_add(out, at[plain] != '\0' ? "\\u003c" : "");
        at += plain + (at[plain] != '\0');
    }
    Text_free(&json);
}

static bool is_ascii(const SheetCell *cell) {
    return (uint8_t)cell->bytes[0] < 0x80 && cell->bytes[0] != '\0' && cell->bytes[1] == '\0';
}

/* A browser takes a symbol from any font that has it, so each gets a box of its own width. */
static bool continues(const SheetCell *first, const SheetCell *cell) {
    return cell->bytes[0] == '\0' ||
           (cell->style == first->style && cell->is_selected == first->is_selected &&
            (is_ascii(first) ? is_ascii(cell) : strcmp(first->bytes, cell->bytes) == 0));
}

/* A run is its style, or -1 if it is selected; its width; and its text. */
static void print_row(Text *out, const SheetCell *cells, int columns) {
    VEC(char) bytes = {0};
    Text_add(out, "[");
    for (int begin = 0, end = 0; begin < columns; begin = end) {
        bytes.count = 0;
        for (; end < columns && (end == begin || continues(&cells[begin], &cells[end])); end++)
            VEC_APPEND(bytes, cells[end].bytes, strlen(cells[end].bytes));
        Text_printf(out, "%s[%d,%d,", begin > 0 ? "," : "",
                    cells[begin].is_selected ? -1 : cells[begin].style, end - begin);
        add_string(out, bytes.at, bytes.count);
        Text_add(out, "]");
    }
    Text_add(out, "]");
    VEC_FREE(bytes);
}

static uint32_t number_of(Film *film, const Text *row) {
    uint32_t *number = Dictionary_get(&film->row_numbers, row->bytes.at, row->bytes.count);
    if (number != NULL)
        return *number;
    number = Arena_copy(&film->arena, &film->row_count, 1, sizeof *number);
    Dictionary_put(&film->row_numbers,
                   Arena_substring(&film->arena, row->bytes.at, row->bytes.count), row->bytes.count,
                   number);
    Text_add(&film->rows, film->row_count++ > 0 ? ",\n" : "");
    Text_append(&film->rows, row);
    return *number;
}

void Film_add(Film *film, const Sheet *sheet, int rows, const char *caption) {
    Text row = {0};
    film->columns = sheet->columns;
    Text_add(&film->frames, film->frame_count++ > 0 ? ",\n[" : "[");
    add_string(&film->frames, caption, strlen(caption));
    for (int i = 0; i < rows; i++) {
        Text_truncate(&row, 0);
        print_row(&row, sheet->cells + (size_t)i * (size_t)sheet->columns, sheet->columns);
        Text_printf(&film->frames, ",%" PRIu32, number_of(film, &row));
    }
    Text_add(&film->frames, "]");
    Text_free(&row);
}

void Film_print_page(Text *out, const Film *film, const char *title) {
    const char *page = (const char *)Shipped_page[0].text;
    const char *styles = strstr(page, STYLES_MARK);
    const char *data = strstr(page, FILM_MARK);
    Text_add_bytes(out, page, (size_t)(styles - page));
    for (Style style = 0; style < STYLE_COUNT; style++) {
        Text_printf(out, ".s%u{", (unsigned)style);
        Palette_print_css(out, style);
        Text_add(out, "}\n");
    }
    styles += strlen(STYLES_MARK);
    Text_add_bytes(out, styles, (size_t)(data - styles));
    Text_printf(out, "<script type=\"application/json\" id=\"film\">\n{\"columns\":%d,\"title\":",
                film->columns);
    add_string(out, title, strlen(title));
    Text_add(out, ",\"rows\":[\n");
    Text_append(out, &film->rows);
    Text_add(out, "],\"frames\":[\n");
    Text_append(out, &film->frames);
    Text_printf(out, "]}\n</script>%s", data + strlen(FILM_MARK));
}

void Film_free(Film *film) {
    Text_free(&film->rows);
    Text_free(&film->frames);
    Dictionary_free(&film->row_numbers);
    Arena_free(&film->arena);
}
