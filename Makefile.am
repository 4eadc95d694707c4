WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wcast-qual -Wformat=2 -Wvla -Wundef
AM_CPPFLAGS = -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 \
	-I$(srcdir)/src -I$(srcdir)/ui $(ZSTD_CFLAGS) $(CUNIT_CFLAGS) \
	$(filter-out -D_XOPEN_SOURCE%,$(NCURSES_CFLAGS) $(READLINE_CFLAGS))
AM_CFLAGS = -std=c11 -fPIC -fvisibility=hidden $(WARNINGS)

ARFLAGS = cr
noinst_LIBRARIES = libcore.a
libcore_a_SOURCES =
nodist_libcore_a_SOURCES =

bin_PROGRAMS = marshalscope
marshalscope_SOURCES =
nodist_marshalscope_SOURCES =
marshalscope_LDADD = libcore.a $(ZSTD_LIBS) $(READLINE_LIBS) $(NCURSES_LIBS)

BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST =

include src/files.am
include ui/files.am
include samples/files.am
include docs/files.am
include tests/files.am
