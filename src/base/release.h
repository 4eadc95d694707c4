/* Releases of OCaml, and ranges of them. */
#ifndef BASE_RELEASE_H
#define BASE_RELEASE_H

#include "base/error.h"

/* A hundred times the major number, plus the minor one: 402 is 4.02, and 503 is 5.3. */
typedef uint16_t Release;

enum {
    RELEASE_UNNAMED = 0,        /* the user has not said which will read the file */
    RELEASE_OLDEST = 300,       /* that can be named */
    RELEASE_OLDEST_USUAL = 403, /* an older reader has to be named */
    RELEASE_FUTURE = 9999,
};

/* "4.14", "5.3" or "4.02.3"; a patch level is ignored. */
bool Release_parse(const char *text, Release *release, Error *error);

typedef struct ReleaseName {
    char text[48];
} ReleaseName;

/* "4.02", "5.3" */
ReleaseName Release_name(Release release);

/* Both ends are included. It is empty if `first` is after `last`. */
typedef struct Releases {
    Release first;
    Release last;
} Releases;

#define RELEASES_ALL ((Releases){RELEASE_OLDEST, RELEASE_FUTURE})
#define RELEASES_NONE ((Releases){RELEASE_FUTURE, RELEASE_OLDEST})

/* Those that a verdict may be about: the one that is named, or else all the usual ones. */
static inline Releases Releases_of_reader(Release reader) {
    return reader == RELEASE_UNNAMED ? (Releases){RELEASE_OLDEST_USUAL, RELEASE_FUTURE}
                                     : (Releases){reader, reader};
}

static inline Releases Releases_common(Releases a, Releases b) {
    return (Releases){a.first > b.first ? a.first : b.first, a.last < b.last ? a.last : b.last};
}

static inline bool Releases_are_empty(Releases releases) {
    return releases.first > releases.last;
}

static inline bool Releases_overlap(Releases a, Releases b) {
    return !Releases_are_empty(Releases_common(a, b));
}

static inline bool Releases_include(Releases outer, Releases inner) {
    return outer.first <= inner.first && inner.last <= outer.last;
}

/* "OCaml 5.0 and later", "OCaml 4.03 to 4.14", "OCaml 4.02 and earlier", "OCaml 5.2" */
ReleaseName Releases_name(Releases releases);

#endif
