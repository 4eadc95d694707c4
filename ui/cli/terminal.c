#include "cli/terminal.h"

#include "base/work.h"
#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/wrap.h"

#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    USUAL_COLUMNS = 80,
    FEWEST_COLUMNS = 20
};

/* Only the eight basic colours, which each theme tunes to its own background. */
static const char *const LOOKS[STYLE_COUNT] = {
    [STYLE_DIM] = "2",        [STYLE_HEADING] = "1", [STYLE_KEYWORD] = "1",
    [STYLE_TYPE] = "36",      [STYLE_NUMBER] = "33", [STYLE_CONSTRUCTOR] = "35",
    [STYLE_STRING] = "32",    [STYLE_PATH] = "1",    [STYLE_POINTER] = "1;34",
    [STYLE_RULE] = "35",      [STYLE_TOP] = "1;35",  [STYLE_GOOD] = "1;32",
    [STYLE_WARNING] = "1;33", [STYLE_BAD] = "1;31",  [STYLE_HIGHLIGHT] = "7",
};

static ColorChoice color_choice;
static bool is_lost;
static bool is_closed;

static bool is_utf8_locale(void) {
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

static bool environment_names_utf8(void) {
    static const char *const names[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *locale = getenv(names[i]);
        if (locale == NULL || locale[0] == '\0')
            continue;
        const char *dot = strchr(locale, '.');
        const char *codeset = dot != NULL ? dot + 1 : locale;
        return strncasecmp(codeset, "utf-8", 5) == 0 || strncasecmp(codeset, "utf8", 4) == 0;
    }
    return false;
}

/* Only LC_CTYPE: numbers keep OCaml's spelling. Over ssh a locale is often named but absent. */
bool Terminal_use_locale(void) {
    if (setlocale(LC_CTYPE, "") == NULL && environment_names_utf8())
        (void)setlocale(LC_CTYPE, "C.UTF-8");
    return is_utf8_locale();
}

/* Whether a descriptor is a terminal that can do more than print lines. */
static bool is_capable(int descriptor) {
    const char *name = getenv("TERM");
    return isatty(descriptor) && name != NULL && name[0] != '\0' && strcmp(name, "dumb") != 0;
}

bool Terminal_has_color(int descriptor) {
    if (color_choice != COLORS_AUTO)
        return color_choice == COLORS_ALWAYS;
    const char *refusal = getenv("NO_COLOR");
    return (refusal == NULL || refusal[0] == '\0') && is_capable(descriptor);
}

uint32_t Terminal_columns(void) {
    struct winsize size = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        return USUAL_COLUMNS;
    return size.ws_col < FEWEST_COLUMNS ? FEWEST_COLUMNS : size.ws_col;
}

bool Terminal_is_lost(void) {
    return is_lost;
}

bool Terminal_is_closed(void) {
    return is_closed;
}

static bool write_all(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        const ssize_t written = write(descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

static void put(Bytes *painted, const char *bytes, size_t length) {
    VEC_APPEND(*painted, bytes, length);
}

/* Each line is painted apart, so that `grep` and `less -R` may take any of them. */
static void paint(Bytes *painted, const char *look, const char *bytes, size_t length) {
    char start[16];
    const size_t start_length = (size_t)snprintf(start, sizeof start, "\033[%sm", look);
    while (length > 0) {
        const char *newline = memchr(bytes, '\n', length);
        const size_t size = newline != NULL ? (size_t)(newline - bytes) : length;
        if (size > 0) {
            put(painted, start, start_length);
            put(painted, bytes, size);
            put(painted, "\033[m", 3);
        }
        const size_t taken = size + (newline != NULL);
        put(painted, bytes + size, taken - size);
        bytes += taken;
        length -= taken;
    }
}

static bool write_painted(int descriptor, const Text *text) {
    Bytes painted = {0};
    put(&painted, text->bytes.at, text->spans.at[0].begin);
    for (size_t i = 0; i < text->spans.count; i++) {
        const Span span = text->spans.at[i];
        const size_t end =
            i + 1 < text->spans.count ? text->spans.at[i + 1].begin : text->bytes.count;
        if (LOOKS[span.style] != NULL)
            paint(&painted, LOOKS[span.style], text->bytes.at + span.begin, end - span.begin);
        else
            put(&painted, text->bytes.at + span.begin, end - span.begin);
    }
    const bool is_written = write_all(descriptor, (const char *)painted.at, painted.count);
    const int cause = errno;
    VEC_FREE(painted);
    errno = cause;
    return is_written;
}

static bool write_as_is(int descriptor, const Text *text) {
    if (text->spans.count > 0 && Terminal_has_color(descriptor))
        return write_painted(descriptor, text);
    return write_all(descriptor, Text_string(text), text->bytes.count);
}

static bool write_text(int descriptor, const Text *text) {
    if (!isatty(descriptor))
        return write_as_is(descriptor, text);
    Progress_restart();
    Text wrapped = Text_like(text);
    Wrap_labelled_lines(&wrapped, text, (int)Terminal_columns());
    const bool is_written = write_as_is(descriptor, &wrapped);
    const int cause = errno;
    Text_free(&wrapped);
    errno = cause;
    return is_written;
}

static bool show(void *context, const Text *text, bool is_diagnostic) {
    (void)context;
    if (is_lost)
        return false;
    if (is_diagnostic) {
        (void)write_text(STDERR_FILENO, text);
    } else if (!write_text(STDOUT_FILENO, text)) {
        is_closed = errno == EPIPE;
        const char *cause = strerror(errno);
        Progress_restart();
        if (!is_closed)
            (void)dprintf(STDERR_FILENO, "error: cannot write the output: %s\n", cause);
        is_lost = true;
    }
    return !is_lost && !Interrupt_is_raised();
}

static bool watch(void *context, const char *activity, uint64_t done, uint64_t total) {
    (void)context;
    Progress_show(activity, done, total);
    return !is_lost && !Interrupt_is_raised();
}

void Terminal_choose_color(ColorChoice choice) {
    color_choice = choice;
}

Frontend Terminal_open(void) {
    /* A write that would raise one of these fails instead, and is reported unless a pipe was
     * closed. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    Progress_enable(is_capable(STDERR_FILENO));
    Work_watch((WorkWatch){.watcher = watch});
    return (Frontend){.write = show, .columns = Terminal_columns()};
}
