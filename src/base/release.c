#include "base/release.h"

#include <ctype.h>
#include <stdio.h>

/* The last minor release of OCaml 3 and of OCaml 4. */
static const Release LAST_OF_SERIES[] = {312, 414};

static bool read_number(const char **text, unsigned *number) {
    const char *start = *text;
    for (*number = 0; isdigit((unsigned char)**text) && *text - start < 2; ++*text)
        *number = *number * 10 + (unsigned)(**text - '0');
    return *text > start && !isdigit((unsigned char)**text);
}

static bool exists(unsigned release) {
    for (size_t i = 0; i < COUNT_OF(LAST_OF_SERIES); i++)
        if (release / 100 == LAST_OF_SERIES[i] / 100U && release > LAST_OF_SERIES[i])
            return false;
    return release >= RELEASE_OLDEST && release < 1000;
}

bool Release_parse(const char *text, Release *release, Error *error) {
    const char *at = text;
    unsigned major = 0;
    unsigned minor = 0;
    const bool is_read = read_number(&at, &major) && *at++ == '.' && read_number(&at, &minor) &&
                         (*at == '\0' || (at[0] == '.' && isdigit((unsigned char)at[1])));
    if (!is_read || !exists(major * 100 + minor))
        return Error_set(error, "\"%s\" is no release of OCaml from 3.00 on, such as 4.14 or 5.3",
                         text);
    *release = (Release)(major * 100 + minor);
    return true;
}

ReleaseName Release_name(Release release) {
    ReleaseName name;
    (void)snprintf(name.text, sizeof name.text, "%d.%0*d", release / 100, release < 500 ? 2 : 1,
                   release % 100);
    return name;
}

ReleaseName Releases_name(Releases releases) {
    const ReleaseName first = Release_name(releases.first);
    const ReleaseName last = Release_name(releases.last);
    ReleaseName name;
    if (Releases_include(releases, RELEASES_ALL))
        (void)snprintf(name.text, sizeof name.text, "any OCaml");
    else if (releases.first == releases.last)
        (void)snprintf(name.text, sizeof name.text, "OCaml %.8s", first.text);
    else if (releases.last == RELEASE_FUTURE)
        (void)snprintf(name.text, sizeof name.text, "OCaml %.8s and later", first.text);
    else if (releases.first <= RELEASE_OLDEST)
        (void)snprintf(name.text, sizeof name.text, "OCaml %.8s and earlier", last.text);
    else
        (void)snprintf(name.text, sizeof name.text, "OCaml %.8s to %.8s", first.text, last.text);
    return name;
}
